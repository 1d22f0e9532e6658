// As much of tsc's command line as has to be understood here. tsc itself judges it.
import { existsSync, readFileSync } from 'node:fs';

/** The flags of `--build` that take a value which is not `true` or `false`. */
const WITH_VALUE =
  /^--?(builders|checkers|locale|pprofDir|generate\w+|watch(Interval|File|Directory)|fallbackPolling|exclude\w+)$/i;
const SHORT: Record<string, string> = {
  b: 'build',
  w: 'watch',
  p: 'project',
  h: 'help',
  q: 'quiet',
};
/** Those that `--build` passes on to each project, and that change what is written. */
const OF_PROJECTS = [
  ...['declaration', 'declarationMap', 'emitDeclarationOnly', 'incremental'],
  ...['sourceMap', 'inlineSourceMap', 'noEmit', 'listFiles', 'listEmittedFiles', 'explainFiles'],
];

function nameOf(arg: string): string | undefined {
  const name = /^--?(.+)/.exec(arg)?.[1]?.toLowerCase();
  return name && (SHORT[name] ?? name);
}

function isBoolean(arg: string | undefined): boolean {
  return arg === 'true' || arg === 'false';
}

/** Puts the words of each `@file` in its place. */
function readResponseFiles(args: readonly string[]): string[] {
  return args.flatMap((arg) => {
    if (!arg.startsWith('@') || !existsSync(arg.slice(1))) return [arg];
    const words = readFileSync(arg.slice(1), 'utf8').match(/"[^"]*"|\S+/g) ?? [];
    return readResponseFiles(words.map((word) => word.replace(/^"|"$/g, '')));
  });
}

export class Arguments {
  readonly all: readonly string[];

  constructor(args: readonly string[]) {
    this.all = readResponseFiles(args);
  }

  get isBuild(): boolean {
    return nameOf(this.all[0] ?? '') === 'build';
  }

  private indexOf(name: string): number {
    return this.all.findLastIndex((arg) => nameOf(arg) === name.toLowerCase());
  }

  flag(name: string): boolean | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.all[index + 1] !== 'false';
  }

  value(name: string): string | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : this.all[index + 1];
  }

  /** Takes flags that are on or off. */
  without(...names: string[]): Arguments {
    const isNamed = (arg = ''): boolean => names.some((name) => nameOf(arg) === name.toLowerCase());
    return new Arguments(
      this.all.filter((arg, at) => !isNamed(arg) && !(isBoolean(arg) && isNamed(this.all[at - 1]))),
    );
  }

  /** The same command line for another project. */
  forProject(config: string): string[] {
    if (this.isBuild) {
      const given = OF_PROJECTS.filter((name) => this.flag(name) !== undefined);
      return ['-p', config, ...given.flatMap((name) => [`--${name}`, String(this.flag(name))])];
    }
    const at = this.indexOf('project');
    return ['-p', config, ...(at < 0 ? this.all : this.all.toSpliced(at, 2))];
  }

  /** What `--build` is asked to build. */
  get targets(): string[] {
    const targets = this.all.filter(
      (arg, at) => !nameOf(arg) && !isBoolean(arg) && !WITH_VALUE.test(this.all[at - 1] ?? ''),
    );
    return targets.length > 0 ? targets : ['.'];
  }
}
