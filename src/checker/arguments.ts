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
  i: 'incremental',
  t: 'target',
  m: 'module',
};

export function nameOf(arg: string): string | undefined {
  const name = /^--?(.+)/.exec(arg)?.[1]?.toLowerCase();
  return name && (SHORT[name] ?? name);
}

function isBoolean(arg: string | undefined): boolean {
  return arg === 'true' || arg === 'false' || arg === 'null';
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

  get isForced(): boolean {
    return Boolean(this.flag('force') || this.flag('f'));
  }

  private indexOf(name: string): number {
    return this.all.findLastIndex((arg) => nameOf(arg) === name.toLowerCase());
  }

  flag(name: string): boolean | undefined {
    const index = this.indexOf(name);
    return index < 0 ? undefined : !/^(false|null)$/.test(this.all[index + 1] ?? '');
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

  /** Takes flags that have a value. */
  withoutValued(...names: string[]): Arguments {
    const isNamed = (arg = ''): boolean => names.some((name) => nameOf(arg) === name.toLowerCase());
    return new Arguments(this.all.filter((arg, at) => !isNamed(arg) && !isNamed(this.all[at - 1])));
  }

  withoutWords(words: readonly string[]): Arguments {
    return new Arguments(this.all.filter((arg) => !words.includes(arg)));
  }

  /** What `--build` is asked to build. */
  get targets(): string[] {
    return this.all.filter(
      (arg, at) => !nameOf(arg) && !isBoolean(arg) && !WITH_VALUE.test(this.all[at - 1] ?? ''),
    );
  }
}
