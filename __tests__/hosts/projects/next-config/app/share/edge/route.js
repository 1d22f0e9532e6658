// The edge runtime resolves packages as a browser does, and has AsyncLocalStorage as a global.
import { exercise } from '../sharing.js';

export const runtime = 'edge';
export const POST = async () => Response.json(await exercise());
