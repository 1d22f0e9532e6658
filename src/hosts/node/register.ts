// `node --import inject.macro/register`
import { register } from './index.js';

register();
