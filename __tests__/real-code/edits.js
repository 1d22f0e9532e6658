/** Changes to a text. Those around a range must be added from the outside in. */
class Edits {
  #edits = [];

  #add(at, rank, text, end = at) {
    this.#edits.push({ at, rank, text, end });
  }

  /** Text that belongs to the token that ends at `at`. */
  suffix(at, text) {
    this.#add(at, -Infinity, text);
  }

  around({ start, end }, before, after = '') {
    const order = this.#edits.length + 1;
    if (start === end) return this.#add(start, order, before + after);
    this.#add(start, order, before);
    this.#add(end, -order, after);
  }

  replace({ start, end }, text) {
    this.#add(start, Infinity, text, end);
  }

  applyTo(source) {
    let position = 0;
    const sorted = this.#edits.toSorted((a, b) => a.at - b.at || a.rank - b.rank);
    const pieces = sorted.map(({ at, text, end }) => {
      const piece = source.slice(position, at) + text;
      position = end;
      return piece;
    });
    return pieces.join('') + source.slice(position);
  }
}

module.exports = { Edits };
