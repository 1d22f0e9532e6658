// The projects that the `check` suite builds. In each, every tenth file uses the macro.
import { LIBRARIES, Library } from '../__tests__/checker/differential/libraries.js';
import { Project } from '../__tests__/support/project.js';
import { compilerOptions, macroModule, plainModule } from './service.mjs';

export const FILES = Number(process.env.FILES ?? 500);

/** Both compilers get the same text, whose ambient declarations let tsc pass. */
function service() {
  const edited = Math.min(250, Math.floor(FILES / 20) * 10);
  const modules = Array.from({ length: FILES }, (_, n) => [
    `app/src/m${n}.ts`,
    (n % 10 ? plainModule : macroModule)(n),
  ]);
  return {
    stem: `m${edited}`,
    emit: ['--declaration', '--sourceMap'],
    files: () => ({
      'app/tsconfig.json': { compilerOptions, include: ['src'] },
      ...Object.fromEntries(modules),
    }),
    textWith: (value) => macroModule(edited).replace('1.2', value),
  };
}

/** tsc gets the same sources by hand. Their config asks for declarations and maps. */
function library(project, spec) {
  const sources = project.path('node_modules', spec.split('@')[0], 'src');
  const workspace = new Library(sources, LIBRARIES[spec]);
  const [stem] = workspace.chosen;
  return {
    stem,
    emit: [],
    files: (byHand) => workspace.files(byHand),
    textWith(value, byHand) {
      workspace.value = value;
      return workspace.files(byHand)[`app/src/${stem}.ts`];
    },
  };
}

export const SUBJECTS = [
  { name: `${FILES} files`, packages: [], create: service },
  ...Object.keys(LIBRARIES).map((spec) => ({
    name: spec.split('@')[0],
    packages: [spec],
    isLibrary: true,
    create: (project) => library(project, spec),
  })),
];

/** A subject's files for one compiler, which shares neither them nor its state with the other. */
export class Tree {
  /** A number that no source has, so that an output which has it is known to follow the last edit. */
  value = 7_654_320;

  constructor(project, folder, subject, byHand) {
    Object.assign(this, { subject, byHand });
    const files = Object.entries(subject.files(byHand));
    project.write(Object.fromEntries(files.map(([file, text]) => [`${folder}/${file}`, text])));
    this.project = new Project({}, project.path(folder));
    this.cwd = this.project.path('app');
  }

  /** Changes a value, and no type, in a file that uses the macro. */
  edit() {
    const { stem, textWith } = this.subject;
    this.project.write({ [`app/src/${stem}.ts`]: textWith(++this.value, this.byHand) });
  }

  /** A compiler that skips its work must not get a time. */
  demandOutput(outDir) {
    const file = `app/${outDir}/${this.subject.stem}.js`;
    if (!this.project.read(file).includes(this.value)) {
      throw new Error(`${this.project.path(file)} lacks the last edit.`);
    }
  }
}
