// Runs random trees of calls on `share`, and compares all that happens with the model.
// SHARE_RUNS and SHARE_SEED give a longer or another search.
const { AsyncResource } = require('node:async_hooks');
const fc = require('fast-check');
const { compose, provide } = require('inject.macro/runtime');
const { share } = require('inject.macro/share');
const { override } = require('inject.macro/testing');
const { compileWith } = require('../support/pipelines.js');
const { predict } = require('./model.js');
const { Timeline, isAsync, isGenerator, isSlow, labels, programs } = require('./programs.js');

const seed = Number(process.env.SHARE_SEED ?? 1);
const numRuns = Number(process.env.SHARE_RUNS ?? 300);

const HEADS = {
  plain: 'function',
  async: 'async function',
  generator: 'function*',
  asyncGenerator: 'async function*',
};

function sourceOf(kind) {
  const wait = isAsync({ kind }) ? 'await' : '';
  return `
    exports.${kind} = ${HEADS[kind]} ${kind}Function(world, node, path) {
      const scope = inject.around(world.wrapperOf(node));
      const id = world.timeline.unique(path);
      world.see(id, scope);
      for (const [index, step] of node.steps.entries()) {
        ${wait} world.pause(node, id + '.' + index + ' before');
        try {
          ${wait} world.${wait ? 'asyncStep' : 'syncStep'}(step, id + '.' + index);
        } catch (error) {
          if (!step.catches) throw error;
        } finally {
          ${wait} world.pause(node, id + '.' + index + ' after');
        }
        ${isGenerator({ kind }) ? "yield id + '.' + index;" : ''}
      }
      ${wait} world.pause(node, id + ' last');
      world.failAsPlanned(node.body, id);
      return path;
    };`;
}

function compileFunctions(pipeline, options) {
  const source = `import { inject } from 'inject.macro';${Object.keys(HEADS).map(sourceOf).join('')}`;
  const functions = {};
  const { code } = compileWith(pipeline, source, { options });
  new Function('exports', 'require', code)(functions, require);
  return functions;
}

const MESSAGES = {
  late: /^inject\.macro: (\w+)Function tried to join .*\.fresh/,
  required: /^inject\.macro: (\w+)Function requires /,
  early: /^inject\.macro: (\w+)Function has returned while /,
  lost: /^inject\.macro: (\w+)Function has lost /,
  closed: /^inject\.macro: (\w+)Function was closed /,
  caught: /^inject\.macro: \w+ has failed in the shared scope of (\w+)Function, /,
  repeated: /^inject\.macro: the wrapper of (\w+)Function has run it again/,
};

function labelOf({ message }) {
  for (const [label, pattern] of Object.entries(MESSAGES)) {
    const [, kind] = pattern.exec(message) ?? [];
    if (kind) return labels[label](kind);
  }
  return message;
}

const ignore = () => {};

/** One real run of a program. */
class World {
  timeline = new Timeline();
  outside = AsyncResource.bind((action) => action());

  constructor(program, functions, makeShared) {
    this.program = program;
    this.functions = functions;
    this.shared = { a: makeShared(this.innerWrapper('a')), b: makeShared(this.innerWrapper('b')) };
  }

  async run() {
    this.program.roots.forEach((node, index) => this.later(node, `${index}`));
    while (this.timeline.advance()) await new Promise(setImmediate);
    return this.timeline.events();
  }

  sleep(key, isLong) {
    return new Promise((resolve) => this.timeline.after(key, isLong, resolve));
  }

  pause(node, key) {
    return isAsync(node) ? this.sleep(key) : undefined;
  }

  see(id, scope) {
    this.timeline.log(`${id} sees ${labels.scope(scope)}`);
  }

  failAsPlanned(plan, id) {
    if (this.timeline.fails(plan, id)) throw new Error(labels.planned(id));
  }

  wrapperOf({ layers, isComposed }) {
    const wrappers = layers.map(({ name, mode }) => {
      const shared = this.shared[name];
      if (mode === 'unshared') return (run, call) => run({ own: call.parameters.path });
      if (mode === 'or') return shared.or((run) => run({ [name]: 'pool' }));
      return mode === 'shared' ? shared : shared[mode];
    });
    return wrappers.length > 1 || isComposed ? compose(...wrappers) : wrappers[0];
  }

  /** A transaction as a set-up, which is async around async functions. */
  setUp(name, { parameters: { node, path }, scope = {} }) {
    const world = this;
    const { timeline } = this;
    const id = timeline.unique(`${path}${name}`);
    timeline.log(`${id} begins, given ${labels.scope(scope)}`);
    const commit = (result) => timeline.log(`${id} commits ${result}`);
    function rollBack(error) {
      timeline.log(`${id} rolls back for ${labelOf(error)}`);
      throw error;
    }
    function* atOnce() {
      try {
        commit(yield { [name]: id });
      } catch (error) {
        rollBack(error);
      }
      world.failAsPlanned(node.commit, id);
    }
    async function* slowly() {
      await world.sleep(`${id} begin`);
      try {
        commit(yield { [name]: id });
      } catch (error) {
        rollBack(error);
      } finally {
        await world.sleep(`${id} end`);
      }
      world.failAsPlanned(node.commit, id);
    }
    return isAsync(node) ? slowly() : atOnce();
  }

  /** The same in the style of `db.transaction(run)`, with some number of tries. */
  callback(name, tries, given = (call) => call.scope) {
    const setUp = (call) => this.setUp(name, { parameters: call.parameters, scope: given(call) });
    const isLast = (count, error) => count === tries || !labels.isPlanned(error.message);

    function* atOnce(body, call) {
      for (let count = 1; ; count++) {
        try {
          const steps = setUp(call);
          let result;
          try {
            result = yield* body(steps.next().value);
          } catch (error) {
            steps.throw(error);
          }
          steps.next(result);
          return result;
        } catch (error) {
          if (isLast(count, error)) throw error;
        }
      }
    }
    async function slowly(run, call) {
      for (let count = 1; ; count++) {
        try {
          const steps = setUp(call);
          let result;
          try {
            result = await run((await steps.next()).value);
          } catch (error) {
            await steps.throw(error);
          }
          await steps.next(result);
          return result;
        } catch (error) {
          if (isLast(count, error)) throw error;
        }
      }
    }
    return (run, call) => {
      const { node } = call.parameters;
      if (isAsync(node)) return slowly(run, call);
      if (isGenerator(node)) return atOnce(run, call);
      // eslint-disable-next-line require-yield -- a plain body has no steps
      const body = function* (scope) {
        return run(scope);
      };
      return atOnce(body, call).next().value;
    };
  }

  innerWrapper(name) {
    const style = this.program.styles[name];
    if (style === 'provide') return provide((context) => this.setUp(name, context));
    if (style !== 'composed') return this.callback(name, style === 'retrying' ? 2 : 1);
    const given = new WeakMap();
    const withConnection = provide(({ parameters, scope, defer }) => {
      given.set(parameters, scope);
      defer(() => this.timeline.log(`${parameters.path} releases ${name}`));
      return { [`${name}Connection`]: parameters.path };
    });
    return compose(
      withConnection,
      this.callback(name, 1, (call) => given.get(call.parameters)),
    );
  }

  later(node, path) {
    this.sleep(`${path} timer`, node.isLate)
      .then(() => this.call(node, path))
      .catch(ignore);
  }

  /** Calls a function and reads its generator, and gives a promise only if that takes time. */
  call(node, path) {
    const start = () => this.functions[node.kind](this, node, path);
    const succeed = (text) => this.timeline.log(`${path} ${text}`);
    const fail = (error) => {
      this.timeline.log(`${path} throws ${labelOf(error)}`);
      throw error;
    };
    if (node.kind === 'async') return start().then((value) => succeed(`returns ${value}`), fail);
    if (isSlow(node)) return this.readSlowly(node, path, start()).then(succeed, fail);
    try {
      return succeed(isGenerator(node) ? this.read(node, path, start()) : `returns ${start()}`);
    } catch (error) {
      return fail(error);
    }
  }

  read(node, path, steps) {
    for (let rows = 1; ; rows++) {
      const { done, value } = steps.next();
      if (done) return `returns ${value}`;
      this.timeline.log(`${path} yields ${value}`);
      if (rows === node.closesAfter) return steps.return().done && 'is closed';
    }
  }

  async readSlowly(node, path, steps) {
    // A generator that has a shared scope keeps it, also for a consumer that is in none.
    const isShared = !['or', 'unshared'].includes(node.layers[0].mode);
    const next = () => steps.next();
    await this.sleep(`${path} read`);
    for (let rows = 1; ; rows++) {
      const { done, value } = await (isShared && rows > 1 ? this.outside(next) : next());
      if (done) return `returns ${value}`;
      this.timeline.log(`${path} yields ${value}`);
      await this.sleep(`${value} read`);
      if (rows === node.closesAfter) return (await steps.return()).done && 'is closed';
    }
  }

  async promised(node, path) {
    await this.call(node, path);
  }

  syncStep({ way, calls }, id) {
    for (const [index, node] of calls.entries()) {
      const path = `${id}.${index}`;
      if (way === 'timer') this.later(node, path);
      else if (way === 'dropped' || isSlow(node)) this.promised(node, path).catch(ignore);
      else this.call(node, path);
    }
  }

  async asyncStep(step, id) {
    if (step.way === 'all') {
      // Of calls that fail together, any may be the first, so all get the same error.
      const promises = step.calls.map((node, index) => this.promised(node, `${id}.${index}`));
      await Promise.all(promises).catch(() => this.failAsPlanned('fails', id));
    } else if (step.way === 'awaited') {
      for (const [index, node] of step.calls.entries()) {
        await this.call(node, `${id}.${index}`);
        await this.sleep(`${id}.${index} next`);
      }
    } else {
      this.syncStep(step, id);
    }
  }
}

describe.each([
  ['babel-plugin/cjs', false],
  ['swc-first/cjs', true],
])('compiled by %s, with overridable: %s', (pipeline, overridable) => {
  test('random trees of calls do what the model says', async () => {
    const functions = compileFunctions(pipeline, { overridable });
    const agrees = fc.asyncProperty(programs, async (program) => {
      const fakes = [];
      // Where fakes work, each wrapper is the fake of one that must never run.
      const shareAsFake = (wrapper) => {
        const real = () => {
          throw new Error('the real wrapper has run');
        };
        fakes.push(override.wrapper(real, wrapper));
        return share(real);
      };
      try {
        const world = new World(program, functions, overridable ? shareAsFake : share);
        expect(await world.run()).toEqual(predict(program));
      } finally {
        for (const fake of fakes) fake.restore();
      }
    });
    await fc.assert(agrees, { seed, numRuns });
  });
});

test('the programs reach each rule', () => {
  const events = fc.sample(programs, { seed, numRuns: 100 }).flatMap(predict).join('\n');
  const rules = ['commits', 'is closed', 'releases', '"pool"', "' begins", 'for planned('];
  for (const rule of [...rules, ...Object.keys(MESSAGES).map((label) => ` ${label}(`)]) {
    expect(events.includes(rule) ? rule : 'nothing').toBe(rule);
  }
});
