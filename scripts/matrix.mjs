// Installs the packed package beside each host, tries every route there, and prints a table.
//
//   npm run matrix                           every host
//   npm run matrix -- next@14.2 next@latest  some hosts, or any other version of one
import assert from 'node:assert/strict';
import { BUNDLED_RESULTS, bundle } from '../__tests__/hosts/support/bundlers.js';
import { checkJest, nextJestConfig } from '../__tests__/hosts/support/jest.js';
import { checkApp, writeApp } from '../__tests__/hosts/support/next-app.js';
import { UNTRACED, build, installNext, nextConfig } from '../__tests__/hosts/support/next.js';
import { copyInto, versionOf } from '../__tests__/hosts/support/projects.js';
import { Project } from '../__tests__/support/project.js';

const HOSTS = [
  ...['1.14', '1.15', 'latest'].map((version) => `@swc/core@${version}`),
  ...['14.2', '15.5', '16.1', '16.4', 'latest'].map((version) => `next@${version}`),
];

const isAtLeast = (version, least) => version.localeCompare(least, 'en', { numeric: true }) >= 0;

/** Throws unless a build that must fail did, and for the given reason. */
function refused({ status, output }, reason) {
  assert.notEqual(status, 0, 'The build passed, where the docs say that it cannot.');
  assert.match(output, reason);
  return /inject\.macro(\(unsupported-host\)|: withInject)/.test(output)
    ? 'stops, and says what to use'
    : "stops with the host's error";
}

function passed({ status, output }) {
  assert.equal(status, 0, output);
}

const UNSUPPORTED = /inject\.macro\(unsupported-host\)/;
/** Next.js 14 cannot link a current plugin, so ours never gets to speak. */
const UNLOADABLE = /failed to invoke plugin/;

function swcRoutes(project, wanted) {
  copyInto(project, 'bundlers');
  project.install(`@swc/core@${wanted}`, 'webpack@5', 'webpack-cli@6', 'swc-loader');
  const version = versionOf(project, '@swc/core');
  const attempt = (config) => bundle(project, ['webpack', '-c', config], 'src/main.ts');
  const works = ({ built, ran }) => {
    passed(built);
    assert.deepEqual(JSON.parse(ran.stdout), BUNDLED_RESULTS);
  };
  return {
    plugin() {
      const result = attempt('plugin.config.mjs');
      if (isAtLeast(version, '1.16')) return works(result);
      return refused(result.built, UNSUPPORTED);
    },
    loader: () => works(attempt('loader.config.mjs')),
  };
}

function nextRoutes(project, wanted) {
  installNext(project, wanted, 'jest@30');
  const version = versionOf(project, 'next');
  const hasPlugin = isAtLeast(version, '16.4');

  const app = (route, bundler) => async () => {
    const whole = route === 'withInject';
    writeApp(project, { whole });
    // The example app has its types checked, in the browser tests.
    // Before 15 that option is an experimental one.
    const untraced = isAtLeast(version, '15') ? UNTRACED : { experimental: UNTRACED };
    const config = { typescript: { ignoreBuildErrors: true }, ...untraced };
    project.write({ 'next.config.mjs': nextConfig(route, config) });
    const built = build(project, bundler);
    if (route === 'plugin' && !hasPlugin) {
      return refused(built, isAtLeast(version, '15') ? UNSUPPORTED : UNLOADABLE);
    }
    if (bundler === 'turbopack' && !isAtLeast(version, '16')) return refused(built, /16 or later/);
    passed(built);
    assert.doesNotMatch(built.output, /Invalid next\.config/);
    await checkApp(project, { whole });
  };
  const jest = (route) => () => {
    copyInto(project, 'jest');
    project.write({ 'next.config.mjs': nextConfig(route, {}, { overridable: true }) });
    checkJest(project, nextJestConfig(route));
  };
  const hasTurbopackBuild = isAtLeast(version, '15.3');
  return {
    'withInject, webpack': app('withInject', 'webpack'),
    ...(hasTurbopackBuild && { 'withInject, Turbopack': app('withInject', 'turbopack') }),
    'plugin, webpack': app('plugin', 'webpack'),
    ...(hasTurbopackBuild && { 'plugin, Turbopack': app('plugin', 'turbopack') }),
    'next/jest, withInjectJest': jest('withInject'),
    ...(hasPlugin && { 'next/jest, plugin': jest('plugin') }),
  };
}

const ROUTES = { '@swc/core': swcRoutes, next: nextRoutes };

function parseHost(host) {
  const [, name, wanted] = /^(@swc\/core|next)@([\w.-]+)$/.exec(host) ?? [];
  if (name) return { name, wanted };
  console.error(`"${host}" is not a host. Name any of these, or none: ${HOSTS.join(' ')}`);
  return process.exit(2);
}

const named = process.argv.slice(2);
const hosts = (named.length > 0 ? named : HOSTS).map(parseHost);
console.log('| Host | Route | Result |\n| --- | --- | --- |');
for (const { name, wanted } of hosts) {
  const project = new Project();
  try {
    for (const [route, check] of Object.entries(ROUTES[name](project, wanted))) {
      let result;
      try {
        result = (await check()) ?? 'works';
      } catch (error) {
        console.error(error.message);
        result = 'FAILED';
        process.exitCode = 1;
      }
      console.log(`| ${name} ${versionOf(project, name)} | ${route} | ${result} |`);
    }
  } finally {
    project.remove();
  }
}
