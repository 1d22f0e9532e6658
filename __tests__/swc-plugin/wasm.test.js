import { readFileSync } from 'node:fs';

const wasm = readFileSync(require.resolve('inject.macro/swc-plugin'));

// Turbopack compiles it on every build.
test('the binary is under 250 kB', () => {
  expect(wasm.length).toBeLessThan(250_000);
});

test('the binary holds no path of the machine that built it', () => {
  const paths = wasm.toString('latin1').match(/[\w./\\:@-]+\.rs\0/g);
  expect(paths.length).toBeGreaterThan(0);
  const own = /\/(root|home|Users|tmp|usr|work)\/|\.cargo|\.rustup|registry|[A-Z]:\\/;
  expect(paths.filter((path) => own.test(path))).toEqual([]);
});
