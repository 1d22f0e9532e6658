export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

/** The median of each round's ratio, since a machine's speed drifts from one round to the next. */
export function ratioOf(ours, theirs) {
  return median(ours.map((time, round) => time / theirs[round]));
}

/**
 * Times jobs against each other, and returns each one's milliseconds by round. Every round runs each
 * job over all the inputs, a slice at a time and in turns, so a slow spell of the machine falls on
 * all jobs alike. One round before them is the warm-up.
 */
export function race(jobs, inputs, rounds) {
  const entries = Object.entries(jobs);
  const times = entries.map(() => []);
  const size = Math.ceil(inputs.length / 12);
  for (let round = -1; round < rounds; round++) {
    const spent = entries.map(() => 0);
    for (let start = 0; start < inputs.length; start += size) {
      const slice = inputs.slice(start, start + size);
      for (const turn of entries.keys()) {
        const index = (turn + round + 1 + start / size) % entries.length;
        const began = performance.now();
        for (const input of slice) entries[index][1](input);
        spent[index] += performance.now() - began;
      }
    }
    if (round >= 0) for (const index of entries.keys()) times[index].push(spent[index]);
  }
  return Object.fromEntries(entries.map(([name], index) => [name, times[index]]));
}
