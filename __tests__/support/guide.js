// Reads the guide, docs/service.md, and runs its examples on a real PostgreSQL.
import { withAssertions } from './corpus/manual.js';

const BLOCK = /^```(?:js|sql)\n(?:(?:\/\/|--) ([\w.]+\.(?:js|sql))\n)?([^]*?)^```/gm;
const NEST = ['@nestjs/common', '@nestjs/core', '@nestjs/platform-express'].map((n) => `${n}@12`);

/** Each step has its examples, and only the files that a reader would have by then. */
export function readGuide(page) {
  const steps = [];
  for (const section of page.split(/^## /m).slice(1)) {
    const step = { title: section.split('\n')[0], files: { ...steps.at(-1)?.files }, examples: [] };
    for (const [, name, code] of section.matchAll(BLOCK)) {
      if (name) step.files[name] = code;
      else step.examples.push(code);
    }
    steps.push(step);
  }
  const installed = /^npm install \S+\.tgz (.+)$/m.exec(page)[1].split(' ');
  return {
    steps,
    // The tests of what the guide says in words need the others.
    packages: [...installed, ...NEST, 'reflect-metadata', 'rxjs'],
    testArgs: /^node (.* --test .*)$/m.exec(page)[1].split(' '),
  };
}

/** Throws unless an example runs to its end, and has the values that it shows. */
export function tryExample(project, code, env) {
  // Printed last, since a promise that never settles also lets a process end.
  const end = "console.log('The end');";
  project.write({
    'try.js': `import assert from 'node:assert/strict';\n${withAssertions(code)}\n${end}`,
  });
  const args = ['--import', 'inject.macro/register', 'try.js'];
  expect(project.run(process.execPath, args, { env, timeout: 120_000 })).toMatch(/The end\n$/);
}
