// The projects of a command line, each after those that it references.
import { CANNOT_EMIT, UsageError } from '../usage-error.js';
import { Project, type Task } from './project.js';

export async function orderOf(task: Task): Promise<{ projects: Project[]; isCircular: boolean }> {
  const { command, isCheck, args, ts } = task;
  const [known, done] = [new Map<string, Project>(), new Set<Project>()];
  let isCircular = false;
  const visit = (project: Project, above: readonly Project[], mayCircle: unknown): void => {
    isCircular ||= above.includes(project) && !mayCircle;
    if (done.has(project) || above.includes(project)) return;
    for (const each of isCheck || args.isBuild ? project.references : []) {
      visit(each.project, [...above, project], mayCircle || each.circular);
    }
    // A check leaves a missing one to the project that references it.
    if (!isCheck || project.exists) done.add(project);
  };
  for (const config of command.configs.length > 0 ? command.configs : [undefined]) {
    visit(known.get(config ?? '') ?? (await new Project(task, config).read(known)), [], false);
  }
  const projects = [...done];
  const emits = (each: Project): boolean =>
    each.parsed.fileNames.length > 0 && !each.options.noEmit;
  if (!ts.canEmit && projects.some(emits)) throw new UsageError(CANNOT_EMIT);
  return { projects, isCircular };
}
