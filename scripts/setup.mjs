// Lets a fresh clone run any npm script: installs what is missing and builds what is stale.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function isBuilt() {
  // The last file that the build writes.
  const built = statSync('dist/build-mark.json', { throwIfNoEntry: false });
  const sources = readdirSync('src', { recursive: true });
  return built && sources.every((file) => statSync(`src/${file}`).mtimeMs <= built.mtimeMs);
}

function isInstalled() {
  const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  const names = ['.package-lock.json', ...Object.keys(devDependencies)];
  return names.every((name) => existsSync(`node_modules/${name}`));
}

if (!isInstalled()) {
  console.log('Installing and building, which takes about a minute the first time.');
  execSync('npm ci --include=dev', { stdio: 'inherit' });
}
if (!isBuilt()) execSync('npm run build', { stdio: 'inherit' });
