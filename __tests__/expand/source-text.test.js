// The same program, as different editors and people would save it.
import { PIPELINES, compileWith, describeError, formatOf } from '../support/pipelines';
import { Project } from '../support/project';

const CLEAN = `import inject from 'inject.macro';
const data = { size: 2 };
console.log(inject(data, () => \`\${size}
\`.length + size)());
`;

const VARIANTS = {
  clean: (text) => text,
  bom: (text) => `\uFEFF${text}`,
  crlf: (text) => text.replaceAll('\n', '\r\n'),
  shebang: (text) => `#!/usr/bin/env node\n${text}`,
  directive: (text) => `'use client';\n${text}`,
  comment: (text) => `/* © 日本語 😀 */\n${text}`,
  'non-ascii': (text) => text.replaceAll('size', 'größe𠮷').replaceAll('data', '設定'),
  'double-quotes': (text) => text.replaceAll("'", '"').replaceAll(';', ''),
  all: (text) => `\uFEFF// é\n"use client";\n${text}`.replaceAll('\n', '\r\n'),
};

describe.each(PIPELINES.filter((name) => /esm|cjs/.test(name)))('%s', (pipeline) => {
  const compile = (source, filename = 'input.js') =>
    compileWith(pipeline, source, { filename }).code;

  test('every variant gives the same result', () => {
    const extension = formatOf(pipeline) === 'esm' ? 'mjs' : 'cjs';
    const files = Object.fromEntries(
      Object.entries(VARIANTS).map(([name, vary]) => [
        `${name}.${extension}`,
        compile(vary(CLEAN)),
      ]),
    );
    const main = Object.keys(files).map((file) => `import './${file}';`);
    const project = new Project({ ...files, 'main.mjs': main.join('\n') }).link();
    const printed = project.run(process.execPath, ['main.mjs']);
    project.remove();
    expect(printed).toBe('4\n'.repeat(main.length));
  });

  test.each(['bom', 'crlf'])('an error keeps its place with %s', (name) => {
    const source = VARIANTS[name](`import inject from 'inject.macro';\n\nconst é = [inject];\n`);
    let error;
    try {
      compile(source);
    } catch (thrown) {
      error = describeError(thrown);
    }
    expect(error).toMatchObject({ code: 'not-called', line: 3, column: 12 });
  });

  test('a shebang and a directive stay above the added import', () => {
    const output = compile(`#!/usr/bin/env node\n'use client';\n${CLEAN}`);
    expect(output).toMatch(/^#!\/usr\/bin\/env node\s+(.use strict.;\s+)?.use client.;/);
    expect(output).toContain('inject.macro/runtime');
  });

  test('a script gets a require, below its directive', () => {
    const script = CLEAN.replace(/^.*/, `'use strict';\nconst inject = require('inject.macro');`);
    const output = compile(script, 'input.cjs');
    expect(output).toMatch(/^.use strict.;[^]*require\(.inject\.macro\/runtime.\)/);
    expect(output).not.toMatch(/\b(import|export)\b/);
  });

  test('a comment above the removed import stays', () => {
    expect(compile(`/** @license MIT */\n${CLEAN}`)).toContain('@license MIT');
    expect(
      compile(`/** @license MIT */\nimport inject from 'inject.macro';\ninject({}, {});`),
    ).toContain('@license MIT');
  });

  test('a file without the import is left as it is', () => {
    const source = `// inject.macro\nexport const a = inject({ b: 1 }, () => b);\n`;
    expect(compile(source)).toBe(
      compile(source.replace('.macro', '.other')).replace('.other', '.macro'),
    );
  });
});
