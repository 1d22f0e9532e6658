import { swc, webpackLike } from './settings.mjs';

export default webpackLike(['inject.macro/loader', { loader: 'swc-loader', options: swc }]);
