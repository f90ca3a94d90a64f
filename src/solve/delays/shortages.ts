import type { Surcharge } from "../stock/search/anneal.ts";
import type { Call } from "../stock/search/call.ts";
import type { Draft } from "../stock/search/draft.ts";
import { Network } from "./network.ts";
import type { Scenarios } from "./scenarios.ts";

/** The expected shortage cost of the annealer's draft, which it adds to the draft's own. */
export class Shortages implements Surcharge {
  /** As of the last move that was kept. */
  cost = 0;
  private network!: Network;
  /** By ship, its next call that is yet to be added to the network. */
  private readonly heads: (Call | undefined)[];

  constructor(
    private readonly draft: Draft,
    scenarios: Scenarios,
    /** More than this is seldom saved by one move, and hoping for it would have every bad move worked out. */
    private readonly mostCredit: number,
  ) {
    this.heads = draft.origins.map(() => undefined);
    this.use(scenarios);
  }

  get scenarios(): Scenarios {
    return this.network.scenarios;
  }

  /** Between moves: goes by other scenarios. */
  use(scenarios: Scenarios): void {
    const { draft } = this;
    this.network = new Network(draft.problem, scenarios, draft.tables.cycle);
    this.allows(draft, Infinity);
  }

  get credit(): number {
    return Math.min(this.cost, this.mostCredit);
  }

  allows({ origins }: Draft, limit: number): boolean {
    const { network, heads } = this;
    network.clear();
    for (let s = 0; s < heads.length; s++) heads[s] = origins[s].next;
    for (let cost = 0; cost <= this.cost + limit;) {
      let first: Call | undefined;
      for (const head of heads) if (head && (!first || head.outcome.start < first.outcome.start)) first = head;
      if (!first) {
        this.cost = cost;
        return true;
      }
      heads[first.ship.index] = first.next;
      cost += network.add(first.ship, first.port, first.outcome.start, first.outcome.lots);
    }
    return false;
  }
}
