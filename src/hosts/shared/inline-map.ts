export { inlineMap, splitInlineMap } from '../../inline-map.js';
