// The sources of a library from npm as a workspace, with a use of the macro in every tenth file.
const fs = require('node:fs');
const path = require('node:path');

exports.LIBRARIES = { 'zod@4': 'module', 'rxjs@7': 'commonjs' };

const compilerOptions = {
  ...{ strict: true, module: 'node20', lib: ['esnext', 'dom'], types: [], skipLibCheck: true },
  ...{ rootDir: 'src', outDir: 'dist', incremental: true },
  ...{ declaration: true, declarationMap: true, sourceMap: true },
};

const stemOf = (file) => file.replaceAll(path.sep, '/').replace(/(\.d)?\.[jt]s(\.map)?$/, '');

exports.Library = class Library {
  value = 1;
  steps = [
    { edit: 'none', args: [] },
    { edit: 'value', args: ['--pretty'] },
    { edit: 'error', args: ['-b'] },
    { edit: 'none', args: ['--noEmit'] },
    { edit: 'remove', args: [] },
  ];

  constructor(folder, type) {
    const names = fs
      .readdirSync(folder, { recursive: true })
      .filter((name) => /(?<!\.d)\.ts$/.test(name) && !/tests|benchmarks/.test(name))
      .sort();
    const read = (name) => [stemOf(name), fs.readFileSync(path.join(folder, name), 'utf8')];
    this.type = type;
    this.sources = new Map(names.map(read));
    this.chosen = names.filter((_, index) => index % 10 === 5).map(stemOf);
  }

  usesMacro(file) {
    return this.chosen.includes(stemOf(file).replace(/^app\/(src|dist)\//, ''));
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

  commandOf({ args }) {
    return [['tsc', ...args], args];
  }
};
