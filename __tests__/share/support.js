const { compileWith } = require('../support/pipelines.js');

/** Compiles the body of a function that has `inject` and these values, and returns its result. */
exports.compiled = (values, body, options = {}) => {
  const source = `const inject = require('inject.macro');
    module.exports = ({ ${Object.keys(values)} }) => { ${body} };`;
  const module = {};
  const { code } = compileWith('standalone/cjs', source, { options });
  new Function('module', 'require', code)(module, require);
  return module.exports(values);
};

/** Starts the next job where the last has ended, as p-queue does. */
exports.createQueue = () => {
  const jobs = [];
  const next = () => (jobs.shift(), jobs[0]?.());
  return (job) =>
    new Promise((resolve, reject) => {
      if (jobs.push(() => job().then(resolve, reject).finally(next)) === 1) jobs[0]();
    });
};

exports.tick = () => new Promise(setImmediate);
