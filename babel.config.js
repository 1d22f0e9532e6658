// For Jest, which runs the tests' ES module syntax as CommonJS.
module.exports = {
  plugins: ['@babel/plugin-transform-modules-commonjs'],
};
