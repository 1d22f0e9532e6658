module.exports = (api) => ({
  presets: [['@babel/preset-env', { targets: { node: 'current' } }]],
  // Only the tests can override what is injected. The build keeps plain closures.
  plugins: [['macros', { inject: { overridable: api.env('test') } }]],
});
