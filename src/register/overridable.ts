// `node --import inject.macro/register/overridable`, for tests.
import { register } from './node.js';

register({ overridable: true });
