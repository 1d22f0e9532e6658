import { port } from '../port.js';

export const ports = [port()];
