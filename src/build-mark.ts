/**
 * A hash of this package's code, which the build puts beside it. Two installs from git can differ
 * and have one version.
 */
export function readBuildMark(): string {
  // eslint-disable-next-line @typescript-eslint/no-require-imports -- it is not there at compile time
  return require('./build-mark.json') as string;
}
