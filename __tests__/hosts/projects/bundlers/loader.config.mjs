import { options, swc, webpackLike } from './settings.mjs';

export default webpackLike([
  { loader: 'swc-loader', options: swc },
  { loader: 'inject.macro/loader', options },
]);
