import inject from 'inject.macro/rspack';
import { options, swc, webpackLike } from './settings.mjs';

export default webpackLike({ loader: 'builtin:swc-loader', options: swc }, [inject(options)]);
