const common = {
  modulePathIgnorePatterns: ['<rootDir>/(\\.cache|examples|swc-plugin/target|__tests__/fixtures)/'],
  transformIgnorePatterns: ['/node_modules/', '<rootDir>/dist/'],
};

module.exports = {
  testTimeout: 600_000,
  projects: [
    {
      ...common,
      displayName: 'unit',
      testRegex: '/__tests__/(?!hosts/|browser/|fixtures/).*\\.test\\.js$',
    },
    // These two install the packed package, and real tools, into projects outside the checkout.
    { ...common, displayName: 'hosts', testRegex: '/__tests__/hosts/.*\\.test\\.js$' },
    { ...common, displayName: 'browser', testRegex: '/__tests__/browser/.*\\.test\\.js$' },
  ],
};
