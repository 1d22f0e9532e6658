// Makes the wrappers that `grammar/wrappers.js` describes, on the real runtime or on the oracle's.
const { RARE } = require('./grammar/names.js');
const { show, trace, value } = require('./values.js');

const FAILURE = new EvalError('The set-up failed.');

/** What a set-up does at each point, whether it is async or not. */
function conduct(kind, note) {
  return {
    yields: kind !== 'set-up with no yield',
    yieldsAgain: kind === 'set-up with two yields',
    commit: (result) => note(`commit ${show(result)}`),
    rollBack(error) {
      note(`rollback ${error?.name}`);
      if (kind === 'set-up that yields') throw error;
    },
    end() {
      if (kind === 'set-up that fails after its yield') throw FAILURE;
    },
  };
}

function* plainSteps({ yields, yieldsAgain, commit, rollBack, end }, scope) {
  if (!yields) return;
  try {
    commit(yield scope);
  } catch (error) {
    rollBack(error);
  }
  end();
  if (yieldsAgain) yield scope;
}

async function* asyncSteps({ yields, yieldsAgain, commit, rollBack, end }, scope, pause) {
  await pause();
  if (!yields) return;
  try {
    const result = yield scope;
    await pause();
    commit(result);
  } catch (error) {
    await pause();
    rollBack(error);
  }
  end();
  if (yieldsAgain) yield scope;
}

function wrapperMaker(runtime, { names: all, now, pause, settle, tick }) {
  function scopeOf({ names, fakesValues }) {
    const id = tick();
    const supplied = (name) => {
      const own = value(`${name}.#${id}`);
      return fakesValues && name !== 'B' ? runtime.fakeValue({ real: name }, own) : own;
    };
    return names && Object.fromEntries(names.map((name) => [name, supplied(name)]));
  }

  function enter(id, { name, args, this: receiver, scope }) {
    const given = [...all, ...RARE].flatMap((each) => (scope?.[each] ? show(scope[each]) : []));
    trace.push(`around ${id} ${name} ${show(args)} ${show(receiver, 1)} ${given}`);
  }

  function setUp(description, id, context) {
    const { setup: kind, waits } = description;
    enter(id, context);
    // What comes later may come among other microtasks, so it is noted here, with its time.
    const slot = trace.push('set-up') - 1;
    const note = (text) => void (trace[slot] += `; ${text} ${now()}`);
    context.defer(() => note('last clean-up'));
    context.defer(() => (waits ? pause().then(() => note('clean-up')) : note('clean-up')));
    if (kind === 'set-up that throws') throw FAILURE;
    const scope = scopeOf(description);
    if (kind === 'set-up that returns') return waits ? pause().then(() => scope) : scope;
    return (waits ? asyncSteps : plainSteps)(conduct(kind, note), scope, pause);
  }

  function make(description, id) {
    const { parts, fake, setup, runs } = description;
    if (parts) return runtime.compose(...parts.map((part, at) => make(part, `${id}.${at}`)));
    if (fake) return runtime.fakeWrapper(() => trace.push('the real wrapper'), make(fake, id));
    if (setup) return runtime.provide((context) => setUp(description, id, context));
    return (run, call) => {
      enter(id, call);
      if (runs === 'twice') settle(run(scopeOf(description)));
      return runs === 'never' ? [id] : run(scopeOf(description));
    };
  }

  return (json, id, extra) => {
    trace.push(`wrapper ${id} ${show(extra)}`);
    return make(JSON.parse(json), id);
  };
}

module.exports = { wrapperMaker };
