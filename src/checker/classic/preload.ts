// Node runs this first in each thread of a library bundler.
import { resolveOptions } from '../../options.js';
import { inheritedOptions } from './inherit.js';
import { patchCompilers } from './patch.js';

const options = resolveOptions(inheritedOptions());
patchCompilers({ args: [], options, forcesDeclarations: true });
