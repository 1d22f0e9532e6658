// `node --import inject.macro/register/overridable`, for tests.
import { register } from './index.js';

register({ overridable: true });
