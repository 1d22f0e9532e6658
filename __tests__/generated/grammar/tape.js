/**
 * The numbers that make a program's choices. Zero is always the simplest choice, and is all that
 * is left at the end of the tape, so any tape gives a valid program.
 */
class Tape {
  position = 0;
  serial = 0;
  /** The `[start, end]` of the numbers that each `oneOf` has used, for the minimiser. */
  spans = [];
  /** The labels of the choices made. */
  features = new Set();

  constructor(numbers) {
    this.numbers = numbers;
  }

  below(limit) {
    return (this.numbers[this.position++] ?? 0) % limit;
  }

  /** True once in `times`. */
  chance(times) {
    return this.below(times) === times - 1;
  }

  from(items) {
    return items[this.below(items.length)];
  }

  /** Up to `most` different items. */
  some(items, most) {
    const left = [...items];
    const length = Math.min(this.below(most + 1), left.length);
    return Array.from({ length }, () => left.splice(this.below(left.length), 1)[0]);
  }

  /** Takes `{ label: [weight, make] }`. A weight of `false` or `undefined` rules a choice out. */
  oneOf(choices) {
    const start = this.position;
    const labels = [];
    for (const label in choices) {
      for (let left = choices[label][0]; left > 0; left--) labels.push(label);
    }
    const label = this.from(labels);
    this.features.add(label);
    const result = choices[label][1]();
    this.spans.push([start, this.position]);
    return result;
  }

  /** A number that the program has not used yet. */
  fresh() {
    return ++this.serial;
  }
}

module.exports = { Tape };
