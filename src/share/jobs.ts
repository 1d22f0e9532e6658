// What `shared.after` leaves to do once the whole scope is committed.
import { attempt, report } from '../runtime/outcome.js';
import { isPromise } from '../runtime/probe.js';
import type { Scope } from './scope.js';

export type Job = () => unknown;

/** Runs each when the one before is done. Gives a promise only if one of them does. */
export function runJobs(jobs: Job[], from = 0): Promise<unknown> | undefined {
  for (let index = from; index < jobs.length; index++) {
    const done = attempt(jobs[index] as Job, report);
    if (isPromise(done)) return done.then(() => runJobs(jobs, index + 1));
  }
  return undefined;
}

/** A job that comes after the end shares the fate of its scope, as it would have before. */
export function addJob(scope: Scope | undefined, job: Job): void {
  if (!scope) void runJobs([job]);
  else if (scope.owner.state === 'open') (scope.jobs ??= []).push(job);
  else if (scope.isKept) addJob(scope.owner.part?.parent, job);
}

/** The jobs of those scopes that a wrapper has committed. The rest are dropped. */
export function takeJobs(scopes: Scope[]): Job[] | undefined {
  let taken: Job[] | undefined;
  for (const scope of scopes) {
    if (scope.jobs && scope.isKept) taken = taken?.concat(scope.jobs) ?? scope.jobs;
    scope.jobs = undefined;
  }
  return taken;
}
