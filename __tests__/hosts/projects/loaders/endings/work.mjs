import { parentPort } from 'node:worker_threads';
import * as byHand from '../module/by-hand.js';
import * as covered from '../module/covered.js';

for (const { convert } of [byHand, covered]) convert(1);
setInterval(() => {}, 1000);
if (parentPort) parentPort.postMessage('done');
else {
  // As signal-exit does: clean up, and then die of the same signal.
  process.once('SIGTERM', () => process.kill(process.pid, 'SIGTERM'));
  process.send('done');
}
