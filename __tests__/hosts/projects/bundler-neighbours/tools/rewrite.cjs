// Another tool, as a loader. It writes into the code whether it saw the macro.
const rewrite = (code) =>
  code.replace('SEEN', code.includes("'inject.macro'") ? 'raw' : 'expanded');

module.exports = Object.assign((code) => rewrite(code), { rewrite });
