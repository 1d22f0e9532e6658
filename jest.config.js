const common = {
  modulePathIgnorePatterns: ['<rootDir>/(\\.cache|examples|swc-plugin/target|__tests__/fixtures)/'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
  ...(process.env.LOWER && {
    transform: { '\\.test\\.js$': '<rootDir>/__tests__/support/lower.js' },
  }),
};

module.exports = {
  testTimeout: 600_000,
  globalSetup: '<rootDir>/__tests__/support/start-run.js',
  projects: [
    {
      ...common,
      displayName: 'unit',
      testRegex: '/__tests__/(?!fixtures/|hosts/projects/).*/[^./]+\\.test\\.js$',
    },
    // These two are slow: most install the packed package, and real tools, outside the checkout.
    { ...common, displayName: 'hosts', testRegex: '/__tests__/.*\\.host\\.test\\.js$' },
    { ...common, displayName: 'browser', testRegex: '/__tests__/.*\\.browser\\.test\\.js$' },
  ],
};
