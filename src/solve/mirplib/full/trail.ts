/** Marks the start of a history. */
export const NO_CALL = -1;

/** The calls of all the partial plans in a beam, as a tree in which each call points to the one before it. */
export class Trail {
  private size = 0;
  /** Four numbers a call: the call before, the ship, and its position before and after. */
  private calls = new Int32Array(1 << 16);

  add(previous: number, ship: number, from: number, to: number): number {
    const at = 4 * this.size;
    this.calls[at] = previous;
    this.calls[at + 1] = ship;
    this.calls[at + 2] = from;
    this.calls[at + 3] = to;
    return this.size++;
  }

  previous(call: number): number {
    return this.calls[4 * call];
  }

  ship(call: number): number {
    return this.calls[4 * call + 1];
  }

  from(call: number): number {
    return this.calls[4 * call + 2];
  }

  to(call: number): number {
    return this.calls[4 * call + 3];
  }

  /** Makes room for more calls, by dropping those that lead to none of `ends`, which it renumbers. */
  reserve(more: number, ends: Int32Array): void {
    if (4 * (this.size + more) <= this.calls.length) return;
    const renumbered = new Int32Array(this.size);
    for (let call of ends)
      for (; call !== NO_CALL && !renumbered[call]; call = this.previous(call)) renumbered[call] = 1;
    const moved = (call: number): number => (call === NO_CALL ? call : renumbered[call]);
    this.size = 0;
    for (let call = 0; call < renumbered.length; call++)
      if (renumbered[call])
        renumbered[call] = this.add(moved(this.previous(call)), this.ship(call), this.from(call), this.to(call));
    ends.set(ends.map(moved));
    if (12 * (this.size + more) <= this.calls.length) return;
    const larger = new Int32Array(16 * (this.size + more));
    larger.set(this.calls);
    this.calls = larger;
  }
}
