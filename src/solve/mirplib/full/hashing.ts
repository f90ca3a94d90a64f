/** Scatters a whole number over 32 bits. */
export function scatter(key: number): number {
  key = Math.imul(key ^ (key >>> 16), 0x7feb352d);
  key = Math.imul(key ^ (key >>> 15), 0x846ca68b);
  return key ^ (key >>> 16);
}

/** A map from 32-bit hashes to places in a list, which is emptied in no time. */
export class HashIndex {
  /** Triples of the round that wrote the entry, its hash and its place. */
  private readonly entries: Int32Array;
  private readonly mask: number;
  private round = 1;

  constructor(most: number) {
    this.mask = 2 ** Math.ceil(Math.log2(2 * most)) - 1;
    this.entries = new Int32Array(3 * (this.mask + 1));
  }

  clear(): void {
    this.round++;
  }

  /** The place that the hash has. If it has none, it is given `fresh`. */
  placeOf(hash: number, fresh: number): number {
    const { entries, mask, round } = this;
    for (let slot = scatter(hash) & mask; ; slot = (slot + 1) & mask) {
      const at = 3 * slot;
      if (entries[at] !== round) {
        entries[at] = round;
        entries[at + 1] = hash;
        return (entries[at + 2] = fresh);
      }
      if (entries[at + 1] === hash) return entries[at + 2];
    }
  }
}
