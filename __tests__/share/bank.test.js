// The model of all or nothing: what is committed is exactly what callers were told had succeeded.
// SHARE_RUNS and SHARE_SEED give a longer or another search.
const fc = require('fast-check');
const { requests, runBank } = require('./bank.js');

const seed = Number(process.env.SHARE_SEED ?? 1);
const numRuns = Number(process.env.SHARE_RUNS ?? 300);

const isSuccess = (message) => message === 'succeeds' || message === 'redirects';

/** The owner or part whose scope a call finds: that of the nearest caller with its database. */
function found({ node, caller }) {
  if (node.mode === 'fresh' || node.mode === 'outside') return undefined;
  while (caller && caller.node.db !== node.db && caller.node.mode !== 'outside') {
    caller = caller.caller;
  }
  return caller?.node.db === node.db ? caller.owner : undefined;
}

const isPart = (call) => call.node.mode === 'nested' && !!found(call);
const isJoiner = (call) => !!call.owner && call.owner !== call;
const wholeOf = (call) => (found(call) ? wholeOf(found(call)) : call);
const descends = (call, from) => !!call && (call === from || descends(call.caller, from));

/** A call's rows stay if it has succeeded, and so have the parts and the owner that it is in. */
const isKept = (call) => isSuccess(call.told) && (!found(call) || isKept(found(call)));

/** Whether a joiner of a scope around a part may have written while the part was at work. */
function overlaps(part, joiner) {
  let scope = found(part);
  while (scope && scope !== joiner.owner) scope = found(scope);
  if (!scope || joiner.endedAt < part.startedAt || joiner.calledAt > part.endedAt) return false;
  return !descends(part, joiner) || joiner.endedAt < part.endedAt;
}

function checkCall(call, calls) {
  const { node, owner, told } = call;
  expect(told).toBeDefined();
  if (!owner) return expect(told).toMatch(/tried to join|cannot join/);
  expect(call.seenUser).toBe(call.user);
  expect(owner.id).toBe((isPart(call) ? call : (found(call) ?? call)).id);

  // Nothing fails with no reason.
  const joiners = calls.filter(isJoiner);
  if (told === call.body) return;
  expect(owner).toBe(call);
  if (/ has failed in /.test(told)) {
    expect(joiners.some((each) => each.owner === call && !isSuccess(each.told))).toBe(true);
  } else if (/ was undone while /.test(told)) {
    const undone = calls.filter((each) => isPart(each) && each.owner && !isSuccess(each.told));
    const clashes = (part) => joiners.some((joiner) => overlaps(part, joiner));
    expect(undone.some((part) => wholeOf(part) === call && clashes(part))).toBe(true);
  } else {
    expect([told, node.commit]).toEqual(['commit', 'fails']);
  }
}

function checkJobs({ calls, jobs }, reported) {
  const due = calls.filter((call) => call.jobAt && isKept(call));
  const ids = (list) => list.map(({ id }) => id).sort();
  expect(ids(jobs.map(({ call }) => call))).toEqual(ids(due));
  const failing = due.filter(({ node }) => node.job === 'fails');
  expect(reported.sort()).toEqual(ids(failing).map((id) => `job ${id}`));
  for (const [index, { call, startedAt, endedAt }] of jobs.entries()) {
    const whole = wholeOf(call);
    const before = jobs.slice(0, index).findLast((job) => wholeOf(job.call) === whole);
    expect(startedAt).toBeGreaterThan(before?.endedAt ?? whole.committedAt);
    expect(call.jobAt).toBeGreaterThan(before?.call.jobAt ?? 0);
    expect(endedAt).toBeLessThan(whole.endedAt);
  }
}

test('what is committed is exactly what callers were told had succeeded', async () => {
  const seen = new Set();
  const holds = fc.asyncProperty(requests, async (program) => {
    const reported = [];
    const spy = jest.spyOn(console, 'error').mockImplementation((e) => reported.push(e.message));
    const bank = await runBank(program).finally(() => spy.mockRestore());
    const { calls, committed } = bank;

    const kept = calls.filter(isKept).flatMap(({ rows }) => rows);
    expect(committed.sort()).toEqual(kept.sort());
    for (const call of calls) checkCall(call, calls);
    checkJobs(bank, reported);

    for (const call of calls) {
      seen.add(/has failed in|was undone|tried to join|cannot join|$/.exec(call.told)[0]);
      if (isPart(call) && !isKept(call) && isKept(found(call))) seen.add('a part fails alone');
      if (call.told === 'redirects' && isKept(call)) seen.add('a redirect commits');
    }
  });
  await fc.assert(holds, { seed, numRuns });
  expect([...seen].filter(Boolean).sort()).toEqual([
    'a part fails alone',
    'a redirect commits',
    'cannot join',
    'has failed in',
    'tried to join',
    'was undone',
  ]);
});
