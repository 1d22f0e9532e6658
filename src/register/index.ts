// `node --import inject.macro/register`
import { register } from './node.js';

register();
