// Usage: npm run starters -- [react|vue|svelte|next|nest|angular]... [--keep]
// Creates each official starter, installs the packed package, takes the steps of docs/hosts.md,
// puts the macro to use, and runs the starter's own scripts. Needs the registry, and Chromium on PATH.
import assert from 'node:assert/strict';
import { performance } from 'node:perf_hooks';
import { parseArgs } from 'node:util';
import { pathWithNode24 } from '../__tests__/hosts/support/nodes.js';
import { CERTIFICATES, Project } from '../__tests__/support/project.js';
import { OFFLINE, fetchText, render, serve } from './starters/serve.mjs';
import { ANSWER, STARTERS } from './starters/starters.mjs';

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { keep: { type: 'boolean' } },
});
if (positionals.some((name) => !(name in STARTERS))) {
  console.error(`Usage: npm run starters -- [${Object.keys(STARTERS).join('|')}]... [--keep]`);
  process.exit(1);
}

/** Takes `{ file: [pattern, replacement, ...] }`. A starter that has changed fails here. */
function edit(project, edits) {
  for (const [file, [...pairs]] of Object.entries(edits)) {
    let text = project.read(file);
    while (pairs.length > 0) {
      const edited = text.replace(pairs.shift(), pairs.shift());
      assert.notEqual(edited, text, `${file} is not as expected:\n${text}`);
      text = edited;
    }
    project.write({ [file]: text });
  }
}

async function tryStarter(name, starter, project) {
  const step = async (title, action) => {
    const start = performance.now();
    await action();
    console.log(`${name}: ${title} (${((performance.now() - start) / 1000).toFixed(1)} s)`);
  };
  await step('created and installed', () => {
    project.run('npx', ['--yes', '--prefer-offline', ...starter.create], { env: CERTIFICATES });
    project.dir = project.path('app');
    project.install();
  });
  edit(project, starter.setUp);
  project.write(starter.files);
  edit(project, starter.use);

  for (const script of starter.scripts) {
    await step(script, () => project.run('npm', ['run', script], { env: OFFLINE }));
  }
  for (const script of starter.servers) {
    await step(script, async () => {
      const text = await serve(
        project,
        script,
        starter.flags,
        starter.isRendered ? render : fetchText,
      );
      assert.ok(text.includes(ANSWER), `The page lacks "${ANSWER}":\n${text}`);
    });
  }
  const expectFailure = (edits, message) => {
    edit(project, edits);
    const { status, output } = project.attempt('npm', ['run', starter.checks], { env: OFFLINE });
    assert.notEqual(status, 0);
    assert.match(output, message);
  };
  if (starter.refusal) {
    await step(`${starter.checks} stops at the macro`, () => expectFailure(...starter.refusal));
  }
  // A check that took injected names for `any`, or looked at nothing, would have passed too.
  await step(`${starter.checks} finds a wrong type`, () =>
    expectFailure(starter.mistake, /'toFixed' does not exist on type 'string'/),
  );
}

const { PATH } = process.env;
Object.assign(process.env, { NG_CLI_ANALYTICS: 'false', NG_DISABLE_VERSION_CHECK: '1' });
for (const name of positionals.length > 0 ? positionals : Object.keys(STARTERS)) {
  const project = new Project();
  const { dir } = project;
  try {
    process.env.PATH = STARTERS[name].needsNode24 ? pathWithNode24() : PATH;
    await tryStarter(name, STARTERS[name], project);
  } catch (error) {
    console.error(`${name}: FAILED\n${error.message}`);
    process.exitCode = 1;
  } finally {
    project.dir = dir;
    if (values.keep) console.log(`${name}: kept in ${dir}`);
    else project.remove();
  }
}
