/** Holds a route to a given number of each leg. What is left to sail is one number, with a digit for each leg. */
export class LegQuota {
  /** What is left at the start. It is 0 when all have been sailed, and always if there is no quota. */
  readonly all: number;
  private readonly units: number[][] | undefined;

  constructor(private readonly counts: readonly number[][] | undefined) {
    let size = 1;
    this.units = counts?.map((row) =>
      row.map((count) => {
        const unit = size;
        size *= count + 1;
        return unit;
      }),
    );
    this.all = size - 1;
  }

  /** What is left after a leg, or −1 if it may not be sailed. Staying at a port is no leg. */
  after(left: number, from: number, to: number): number {
    if (!this.units || !this.counts || from === to) return left;
    const unit = this.units[from][to];
    return Math.floor(left / unit) % (this.counts[from][to] + 1) > 0 ? left - unit : -1;
  }
}
