const { parentPort } = require('node:worker_threads');
const inject = require('inject.macro');
const { weigh } = require('./forms.js');

parentPort.postMessage(inject({ amount: 3 }, () => weigh(amount))());
