// Where generated programs run. The package is loaded there too, so that it sees their globals.
const fs = require('node:fs');
const path = require('node:path');
const vm = require('node:vm');
const { GLOBALS } = require('./values.js');

// Arithmetic on a function must not depend on how its text was printed.
const prepare = `Error.stackTraceLimit = 0; Function.prototype.toString = () => "7"; globalThis`;

function createRealm() {
  const context = vm.createContext();
  Object.assign(vm.runInContext(prepare, context), GLOBALS, { isGlobal: true });
  return context;
}

const realm = createRealm();

const loaded = new Map();

function load(file) {
  if (!loaded.has(file)) {
    loaded.set(file, {});
    const near = (name) =>
      name.startsWith('.') ? load(path.join(file, '..', name)) : require(name);
    const settings = { parsingContext: realm, filename: file };
    vm.compileFunction(
      fs.readFileSync(file, 'utf8'),
      ['exports', 'require'],
      settings,
    )(loaded.get(file), near);
  }
  return loaded.get(file);
}

const helpers = load(path.join(__dirname, '../../dist/runtime/index.js'));
const { override } = load(path.join(__dirname, '../../dist/testing/index.js'));
const overrides = [];

/** Each of the fakes returns what the program is to use: here the real thing, which is overridden. */
const realRuntime = {
  compose: helpers.compose,
  provide: helpers.provide,
  fakeWrapper: (real, fake) => (overrides.push(override.wrapper(real, fake)), real),
  fakeValue: (real, fake) => (overrides.push(override.value(real, fake)), real),
  restore: () => overrides.splice(0).forEach((each) => each.restore()),
};

module.exports = { createRealm, helpers, realRuntime, realm };
