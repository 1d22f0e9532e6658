import { port } from './port.js';

export { Counter, double, port } from './port.js';
export const ports = [port()];
export const loose = (value: any) => value;
