import { rows } from '../db.js';

export const POST = async () => Response.json(rows.splice(0));
