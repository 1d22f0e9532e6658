import { port } from './port.js';

export { loose, port } from './port.js';
export const ports = [port()];
