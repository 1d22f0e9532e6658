// One thread of `npm run fuzz`. It posts the counts of each batch, and each fault in its smallest form.
const { parentPort, workerData } = require('node:worker_threads');
const { compare, describeFault, minimise } = require('./compare.js');

async function work() {
  for await (const { programs, events, faults } of compare(workerData)) {
    parentPort.postMessage({ programs: programs.length, events });
    for (const program of new Set(faults.map((fault) => fault.program))) {
      const own = faults.filter((fault) => fault.program === program);
      const pipelines = own.map(({ pipeline }) => pipeline).join(', ');
      const fault = `A fault in ${pipelines}:\n${describeFault(await minimise(own[0]))}\n`;
      parentPort.postMessage({ fault });
    }
  }
}

work();
