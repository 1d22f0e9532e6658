// Node runs this first in each thread of a library bundler.
import { resolveOptions, type Options } from '../../options.js';
import { OPTIONS_VARIABLE } from './inherit.js';
import { patchCompilers } from './patch.js';

const options = resolveOptions(JSON.parse(process.env[OPTIONS_VARIABLE] ?? '{}') as Options);
patchCompilers({ args: [], options, forcesDeclarations: true });
