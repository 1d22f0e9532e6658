// The sources of a library from npm as a workspace, with a use of the macro in every tenth file.
const fs = require('node:fs');
const path = require('node:path');

exports.LIBRARIES = { 'zod@4': 'module', 'rxjs@7': 'commonjs' };

const compilerOptions = {
  ...{ strict: true, module: 'node20', lib: ['esnext', 'dom'], types: [], skipLibCheck: true },
  ...{ rootDir: 'src', outDir: 'dist', incremental: true },
  ...{ declaration: true, declarationMap: true, sourceMap: true },
};

/** RxJS 7 is older than this parameter, and without it has one error under today's `lib.dom.d.ts`. */
const fix = (text) =>
  text.replace(/(type WebSocketMessage = .*ArrayBufferView);/, '$1<ArrayBuffer>;');

const stemOf = (file) => file.replaceAll(path.sep, '/').replace(/(\.d)?\.[jt]s(\.map)?$/, '');

exports.Library = class Library {
  value = 1;
  steps = [
    { edit: 'none', args: [] },
    { edit: 'value', args: ['--pretty'] },
    { edit: 'none', before: 'stock', args: [] },
    { edit: 'value', before: 'deleteOne', args: ['-b'] },
    { edit: 'error', args: ['-b'] },
    { edit: 'none', args: ['--noEmit'] },
    { edit: 'remove', args: [] },
  ];

  /** With `canEmit: false`, which is for TypeScript 7.0, no step's command would emit. */
  constructor(folder, type, { canEmit = true } = {}) {
    const names = fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => /(?<!\.d)\.ts$/.test(name) && !/tests|benchmarks/.test(name))
      .sort();
    const read = (name) => [stemOf(name), fix(fs.readFileSync(path.join(folder, name), 'utf8'))];
    this.type = type;
    this.canEmit = canEmit;
    this.sources = new Map(names.map(read));
    this.chosen = names.filter((_, index) => index % 10 === 5).map(stemOf);
  }

  usesMacro(file) {
    return this.chosen.includes(stemOf(file).replace(/^app\/(src|dist)\//, ''));
  }

  /** Where the lines start and end that the output of a file with the macro has by hand too. */
  plainLinesOf(lines) {
    const added = lines.findLastIndex((line) => /\bmade\d+( =|:)/.test(line));
    return [0, Math.max(added, 0)];
  }

  links() {
    return [];
  }

  files(byHand) {
    const textOf = (name, text) => {
      const index = this.chosen.indexOf(name);
      if (index < 0) return text;
      const value = index === 0 ? this.value : index;
      const made = byHand
        ? `\nexport const made${index} = ((k) => () => k)(${value});`
        : `import inject from 'inject.macro';\nexport const made${index} = inject({ k: ${value} }, () => k);`;
      return `${text}\n${made}\n${this.isWrong ? `void (made${index}() satisfies string);` : ''}`;
    };
    return Object.fromEntries([
      ['app/package.json', { type: this.type }],
      ['app/tsconfig.json', { compilerOptions, include: ['src'] }],
      ...[...this.sources].map(([name, text]) => [`app/src/${name}.ts`, textOf(name, text)]),
    ]);
  }

  edit({ edit }) {
    if (edit === 'value') this.value++;
    if (edit === 'error') this.isWrong = true;
    if (edit === 'remove') this.sources.delete(this.chosen[1]);
  }

  commandOf(step) {
    const args = this.canEmit ? step.args : [...new Set([...step.args, '--noEmit'])];
    return [['tsc', ...args], args];
  }
};
