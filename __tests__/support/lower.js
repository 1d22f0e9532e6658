// Lowers JavaScript to ES2017, which has no async generators, with the tool that `LOWER` names. Each
// tool makes other objects in their place. CommonJS, since it is also a transformer for Jest.
const TOOLS = {
  esbuild: (code) => require('esbuild').transformSync(code, { target: 'es2017' }).code,
  swc: (code) =>
    require('@swc/core').transformSync(code, {
      swcrc: false,
      isModule: 'unknown',
      jsc: { target: 'es2017' },
    }).code,
  babel: (code) =>
    require('@babel/core').transformSync(code, {
      configFile: false,
      sourceType: 'unambiguous',
      presets: [[require.resolve('@babel/preset-env'), { targets: 'chrome 58', modules: false }]],
    }).code,
  tsc: (code) =>
    require('typescript').transpileModule(code, {
      compilerOptions: {
        target: 'es2017',
        module: 'preserve',
        alwaysStrict: false,
        ignoreDeprecations: '6.0',
      },
    }).outputText,
};

const lower = (code) => (process.env.LOWER ? TOOLS[process.env.LOWER](code) : code);

module.exports = {
  LOWERING_TOOLS: Object.keys(TOOLS),
  lower,
  process: (code, filename) => ({
    code: lower(require('@babel/core').transformSync(code, { filename }).code),
  }),
};
