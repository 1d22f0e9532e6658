report(require('./commonjs.js')());
