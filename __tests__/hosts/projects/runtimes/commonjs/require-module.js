const { report } = require('../report.cjs');

console.log(JSON.stringify(report(require('../module/index.js'))));
