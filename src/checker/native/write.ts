// The one place that writes into a project: the outputs that TypeScript named, and the .tsbuildinfo.
import fs from 'node:fs';
import { dirname } from 'node:path';
import type { Compiled } from './compile.js';
import { sortedAndDistinct } from './diagnostics.js';
import type { Diagnostic } from './installed.js';
import { isFile, orNothing } from './paths.js';
import type { Project } from './project.js';
import { Reads } from './reads.js';
import { textOfState } from './state.js';

export interface Report {
  readonly status: number;
  readonly diagnostics: readonly Diagnostic[];
  readonly written: readonly string[];
}

const [OUTPUTS_SKIPPED, OUTPUTS_WRITTEN] = [1, 2];
const CANNOT_WRITE = 5033;

const holds = (path: string, text: string): boolean =>
  orNothing(() => fs.readFileSync(path, 'utf8')) === text;

export function write(project: Project, compiled: Compiled): Report {
  const { options, stateFile } = project;
  const { ts, args, states } = project.task;
  const { reads, isSkipped } = compiled;
  const diagnostics = [...compiled.diagnostics];
  const written: string[] = [];
  const put = (path: string, text: string): boolean => {
    try {
      fs.mkdirSync(dirname(path), { recursive: true });
      fs.writeFileSync(path, text);
      written.push(path);
      return true;
    } catch (error) {
      const text = `Could not write file '${path}': ${(error as Error).message}.`;
      diagnostics.push({ pos: 0, end: 0, code: CANNOT_WRITE, text });
      return false;
    }
  };

  const isIncremental = (options.incremental || options.composite || states) && !args.isForced;
  // Beside a watcher, another tool may have worked on an output that has not changed since.
  const last = states?.get(project.config)?.outputs;
  const isThere = (path: string, text: string): boolean =>
    (last?.wasWritten(path, text) && isFile(path)) || holds(path, text);
  const outputs = new Reads(project.folder);
  for (const { path, text } of compiled.outputs) {
    const isDone = (isIncremental && isThere(path, text)) || put(path, text);
    if (isDone && reads) outputs.noteWritten(path, text);
  }
  if (reads) {
    const state = { key: project.key, hasErrors: diagnostics.length > 0, reads, outputs };
    states?.set(project.config, state);
    if (stateFile) {
      const text = textOfState(state, ts.version);
      if (written.length > 0 || !holds(stateFile, text)) put(stateFile, text);
    }
  }
  const status = diagnostics.length === 0 ? 0 : isSkipped ? OUTPUTS_SKIPPED : OUTPUTS_WRITTEN;
  return { status, diagnostics: sortedAndDistinct(diagnostics), written };
}
