import { register } from 'inject.macro/node';
import { createJiti } from 'jiti';

register(JSON.parse(process.argv[3] ?? '{}'));
await createJiti(import.meta.url).import(process.argv[2]);
