// Lets a fresh clone run any npm script: installs what is missing and builds what is stale.
import { execSync } from 'node:child_process';
import { existsSync, readdirSync, statSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));

function isBuilt() {
  // The last file that the build writes.
  const built = statSync('dist/build-mark.json', { throwIfNoEntry: false });
  const sources = readdirSync('src', { recursive: true });
  return built && sources.every((file) => statSync(`src/${file}`).mtimeMs <= built.mtimeMs);
}

if (!existsSync('node_modules/.package-lock.json')) {
  console.log('Installing and building, which takes about a minute the first time.');
  execSync('npm ci --include=dev', { stdio: 'inherit' });
}
if (!isBuilt()) execSync('npm run build', { stdio: 'inherit' });
