// Usage: node scripts/build-wasm.mjs [output file]
import { execFileSync, spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join, resolve } from 'node:path';
import { hashSources, root, stamp, wasmPath } from './wasm-stamp.mjs';

const TARGET = 'wasm32-unknown-unknown';
const DEBIAN_PACKAGES = ['rustc-web', 'cargo-web', 'rust-web-src', 'lld-22'];
const crate = join(root, 'swc-plugin');

function linesOf(command, args) {
  const { status, stdout } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: Infinity });
  return status === 0 ? stdout.split(/\r?\n/) : [];
}

function findToolchain() {
  if (linesOf('rustup', ['target', 'list', '--installed']).includes(TARGET)) {
    return { cargo: 'cargo', args: [], flags: [], env: {} };
  }
  // Debian's Rust has no standard library for this target, but can build one from source.
  const files = linesOf('dpkg', ['-L', ...DEBIAN_PACKAGES]);
  const [cargo, rustc] = ['cargo', 'rustc'].map((tool) =>
    files.find((file) => file.endsWith(`usr/bin/${tool}`)),
  );
  if (!cargo || !rustc) {
    console.error(
      `No Rust toolchain for Wasm was found. Run \`rustup target add ${TARGET}\`, ` +
        `or on Debian \`apt-get install ${DEBIAN_PACKAGES.join(' ')}\`.`,
    );
    process.exit(1);
  }
  return {
    cargo,
    args: ['-Zbuild-std=std,panic_abort'],
    flags: ['-Clinker=wasm-ld-22'],
    env: { RUSTC: rustc, RUSTC_BOOTSTRAP: '1' },
  };
}

function compile({ cargo, args, flags, env }) {
  const common = ['--locked', '--manifest-path', join(crate, 'Cargo.toml')];
  const metadata = JSON.parse(
    execFileSync(cargo, ['metadata', '--format-version=1', ...common], {
      env: { ...process.env, ...env },
      maxBuffer: Infinity,
    }),
  );
  // Panic messages hold source paths. The last prefix that matches is the one applied.
  const dependency = metadata.packages.find(({ name }) => name === 'rustc-hash');
  const prefixes = {
    [homedir()]: 'home',
    [execFileSync(env.RUSTC ?? 'rustc', ['--print=sysroot'], { encoding: 'utf8' }).trim()]: 'rust',
    [resolve(dependency.manifest_path, '../..')]: 'crates',
    [resolve(root)]: '.',
  };
  const rustFlags = [
    ...flags,
    // Only the pages that are touched cost anything, and with the 18 kB the top of the stack shares
    // one with the constants. For the 2 MB, see MAX_DEPTH in host/read.rs.
    `-Clink-arg=-zstack-size=${2 ** 21 + 18 * 1024}`,
    ...Object.entries(prefixes).map(([from, to]) => `--remap-path-prefix=${from}=${to}`),
  ];
  const build = ['rustc', '--crate-type=cdylib', '--release', `--target=${TARGET}`];
  execFileSync(cargo, [...build, ...common, ...args], {
    stdio: 'inherit',
    env: { ...process.env, ...env, CARGO_ENCODED_RUSTFLAGS: rustFlags.join('\x1f') },
  });
  return readFileSync(join(metadata.target_directory, TARGET, 'release/inject_macro_swc.wasm'));
}

const output = process.argv[2] ?? wasmPath;
const hash = hashSources();
const wasm = stamp(compile(findToolchain()), hash);
writeFileSync(output, wasm);
console.log(`Wrote ${output} (${Math.round(wasm.length / 1000)} kB).`);
