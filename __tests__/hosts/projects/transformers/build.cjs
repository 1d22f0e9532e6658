// Builds a folder as a tool with plugins does, and prints the errors.
const ts = require('typescript');
const answers = require('./answers.cjs');

const [folder] = process.argv.slice(2);
const { compilerOptions } = require('./tsconfig.json');
const { options } = ts.convertCompilerOptionsFromJson(compilerOptions, '.');
const program = ts.createProgram([`${folder}/forms.ts`], {
  ...options,
  declaration: true,
  rootDir: '.',
  outDir: 'out',
});
const stages = ['before', 'after', 'afterDeclarations'].map((stage) => [
  stage,
  [answers(program, stage)],
]);
const { diagnostics } = program.emit(
  undefined,
  undefined,
  undefined,
  false,
  Object.fromEntries(stages),
);
const all = [...ts.getPreEmitDiagnostics(program), ...diagnostics];
process.stdout.write(ts.formatDiagnostics(all, ts.createCompilerHost(options)));
