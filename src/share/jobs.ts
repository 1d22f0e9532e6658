// What `shared.after` leaves to do once the whole scope is committed.
import { attempt, report } from '../runtime/outcome.js';
import { isPromise } from '../runtime/probe.js';
import type { Job, Scope } from './scope.js';

/** Runs each when the one before is done. Gives a promise only if one of them does. */
function runJobs(jobs: Job[], from = 0): Promise<unknown> | undefined {
  for (let index = from; index < jobs.length; index++) {
    const done = attempt(jobs[index] as Job, report);
    if (isPromise(done)) return done.then(() => runJobs(jobs, index + 1));
  }
  return undefined;
}

/** Whether a scope is kept, and so is each that it is a part of. Asked only once the whole has ended. */
function isCommitted(scope: Scope): boolean {
  let each: Scope | undefined = scope;
  while (each?.isKept) each = each.owner.part?.parent;
  return !each;
}

/** A job that comes after the end shares the fate of its scope, as it would have before. */
export function addJob(scope: Scope | undefined, job: Job): void {
  if (scope?.whole.owner.state === 'open') (scope.whole.jobs ??= []).push({ scope, job });
  else if (!scope || isCommitted(scope)) void runJobs([job]);
}

/** Runs the jobs of what a wrapper has committed. The rest are dropped. */
export function finishJobs(whole: Scope): Promise<unknown> | undefined {
  const { jobs } = whole;
  whole.jobs = undefined;
  return jobs && runJobs(jobs.filter(({ scope }) => isCommitted(scope)).map(({ job }) => job));
}
