// The reports that the API does not have. Stock tsc says the same of the sources as of their virtual texts.
import type { Project } from './project.js';

const REPORTS = [
  'listFiles',
  'explainFiles',
  'traceResolution',
  'diagnostics',
  'extendedDiagnostics',
];
const TRACES = ['generateTrace', 'pprofDir'];

/** From a run of tsc that emits nothing. */
export function stockReports(project: Project): string {
  const { ts, args, isCheck } = project.task;
  const wanted = (name: string): unknown => project.wants(name);
  if (![...REPORTS, ...(isCheck ? [] : TRACES)].some(wanted)) return '';
  const own = REPORTS.filter(wanted).map((name) => `--${name}`);
  const given = args.without('watch').withoutValued('project').all;
  return ts.tsc([
    ...(args.isBuild ? own : given),
    ...(project.named ? ['-p', project.config] : []),
    ...['--noEmit', '--quiet', '--composite', 'false'],
    ...['--incremental', 'false', '--tsBuildInfoFile', 'null'],
    ...(isCheck ? ['--generateTrace', 'null'] : []),
  ]).output;
}
