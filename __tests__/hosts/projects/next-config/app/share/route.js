// The test copies this module from `projects/runtimes`.
import { exercise } from './sharing.js';

export const POST = async () => Response.json(await exercise());
