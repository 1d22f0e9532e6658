import { execFileSync } from 'node:child_process';
import { root } from '../support/project';

test('the example runs through both compilers', () => {
  const printed = execFileSync(process.execPath, ['examples/hello/run.mjs'], {
    cwd: root,
    encoding: 'utf8',
  });
  expect(printed.match(/^(--- \w+ compiles|\[greet\] .*)/gm)).toEqual([
    '--- Babel compiles',
    '[greet] Hello, world',
    '--- SWC compiles',
    '[greet] Hello, world',
  ]);
});
