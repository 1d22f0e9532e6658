import { withInject } from 'inject.macro/next';
import { fileURLToPath } from 'node:url';

const config = withInject({ turbopack: { rules: { '*.custom': { type: 'ecmascript' } } } });

// As another wrapper might, this puts a rule ahead of the macro's.
const loaders = [fileURLToPath(new URL('append.cjs', import.meta.url))];
config.turbopack.rules = { 'late.js': { loaders }, ...config.turbopack.rules };

export default config;
