// A generated TypeScript project, with the macro and by hand, as its steps edit and build it.
const path = require('node:path');
const { configsOf, mainConfigOf, manifestsOf } = require('./configs.js');
const { plans } = require('./plans.js');
const { STORE, plainLinesOf, sourcesOf, utilFile } = require('./sources.js');
const { FAULTS, typeConfig } = require('./typing.js');

/** Each references the one before it. */
const PACKAGES = {
  references: ['lib', 'app'],
  workspace: ['lib', 'app'],
  chain: ['core', 'lib', 'app'],
};

/** Takes out of a plan the choices that cannot go together. */
function settle(plan, canEmit) {
  const { configs, fault, has, outDir } = plan;
  // A project that others import from has to emit.
  const layout = !canEmit && plan.layout in PACKAGES ? 'vite' : plan.layout;
  const mayLoseSettings = Boolean(FAULTS[fault?.kind]?.text);
  return {
    ...plan,
    layout,
    mayLoseSettings,
    // The form by hand has to know whether the plugin's entry counts.
    probesOptions: configs.hasPlugin && !mayLoseSettings,
    has: { ...has, allowJs: has.allowJs && outDir !== 'none' },
    configs: {
      ...configs,
      has: { ...configs.has, solution: configs.has.solution || layout === 'vite' },
    },
  };
}

class Workspace {
  isHandWritten = false;
  hasDependency = true;
  shared = { isToggled: false, hasGlobals: true };
  plainLinesOf = plainLinesOf;

  /** With `canEmit: false`, which is for TypeScript 7.0, no step's command would emit. */
  constructor(plan, { canEmit = true } = {}) {
    this.plan = settle(plan, canEmit);
    this.canEmit = canEmit;
    this.steps = plan.steps;
    this.hasFault = plan.fault?.isLate === false;
    this.isFaultDue = plan.fault?.isLate === true;
    this.packages = (PACKAGES[this.plan.layout] ?? ['app']).map((name, index, names) => ({
      name,
      uses: names[index - 1],
      macroName: 'macro',
      value: 1,
    }));
  }

  /** Takes a source or an output. */
  usesMacro(file) {
    return path.basename(file).startsWith('macro');
  }

  /** Each link's place, and its target. */
  links() {
    const { layout, outDir, has } = this.plan;
    const outputs = this.packages.map(({ name }) => [`${name}/dist`, `built/${name}`]);
    return [
      ...(layout === 'workspace' ? [['node_modules/lib', 'lib']] : []),
      ...(outDir === 'linked' ? outputs : []),
      ...(has.store ? STORE.links : []),
    ];
  }

  files(byHand, root) {
    const { plan, packages, shared } = this;
    const configs = Object.entries(configsOf(plan, packages, shared, root));
    const faulty = this.hasFault ? plan.fault.pick % configs.length : undefined;
    return Object.fromEntries([
      ['package.json', { type: plan.type }],
      this.isHandWritten
        ? ['shared/macro-util.js', '// By hand.']
        : ['shared/macro-util.ts', utilFile(byHand)],
      ...(plan.has.store ? STORE.files : []),
      ...(this.hasDependency ? [['node_modules/effect/index.js', '']] : []),
      ...Object.entries(manifestsOf(plan) ?? {}),
      ...configs.map(([file, config], index) => [
        file,
        typeConfig(config, plan.typing, index === faulty ? plan.fault.kind : undefined),
      ]),
      ...packages.flatMap((state) => sourcesOf(plan, state, shared, byHand)),
    ]);
  }

  edit({ edit, pick }) {
    const state = this.packages[pick % this.packages.length];
    const actions = {
      none() {},
      value: () => state.value++,
      type: () => (state.isText = !state.isText),
      error: () => (state.error = 'type'),
      syntax: () => (state.error = 'syntax'),
      fix: () => {
        for (const each of this.packages)
          Object.assign(each, { error: undefined, isText: false, isRemoved: false });
        this.shared.hasGlobals = true;
        this.hasFault = false;
      },
      rename: () => (state.macroName += '2'),
      remove: () => (state.isRemoved = true),
      handWritten: () => (this.isHandWritten = true),
      dependency: () => (this.hasDependency = !this.hasDependency),
      option: () => (this.shared.isToggled = !this.shared.isToggled),
      globals: () => (this.shared.hasGlobals = !this.shared.hasGlobals),
    };
    actions[edit]();
    if (this.isFaultDue) Object.assign(this, { hasFault: true, isFaultDue: false });
  }

  /** Our arguments and tsc's, in the folder `app`. */
  commandOf({ command }) {
    const { layout, configs, prefersBuild, mayLoseSettings } = this.plan;
    const main = mainConfigOf(this.plan);
    const project = configs.has.solution ? ['-p', main] : [];
    // tsc has no check of references from their sources.
    if (command === 'check' && this.packages.length === 1) {
      return [
        ['check', ...project],
        [...project, '--noEmit', '--incremental', 'false'],
      ];
    }
    const all =
      layout === 'dual' && !configs.has.solution ? ['-b', '.', 'tsconfig.cjs.json'] : ['-b'];
    const isBuild = layout !== 'single' || configs.has.solution || prefersBuild;
    const build = isBuild ? all : [];
    const chosen =
      {
        stop: [...all, '--stopBuildOnErrors'],
        // TypeScript 7 sums up a file that two projects share twice, in no fixed order.
        pretty: [...(layout === 'dual' ? project : build), '--pretty'],
        project: ['-p', `../app/${main}`],
        cased: [isBuild ? '-b' : '-p', '../APP'],
        flags: isBuild
          ? [...build, '--force', '--declaration']
          : ['--outDir', '../other', '--rootDir', '..', '-t', 'es2017'],
      }[command] ?? build;
    const isQuiet = layout === 'vite' && !mayLoseSettings;
    const args = this.canEmit || isQuiet ? chosen : [...chosen, '--noEmit'];
    return [['tsc', ...args], args];
  }
}

module.exports = { Workspace, plans };
