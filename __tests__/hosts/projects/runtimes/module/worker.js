import { parentPort } from 'node:worker_threads';
import inject from 'inject.macro';
import { weigh } from './forms.js';

parentPort.postMessage(inject({ amount: 3 }, () => weigh(amount))());
