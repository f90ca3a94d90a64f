import type { Random } from "../../random.ts";
import type { Context, Steps } from "../../task.ts";
import { exactStep } from "../grid.ts";
import { type Network, scalesOf } from "../network.ts";
import { type Routes, scheduleOf } from "../routes.ts";
import { Draft } from "./draft.ts";
import { MOVES, rebuildEnd } from "./moves.ts";
import { CRUMB } from "./route.ts";
import { Workbench } from "./workbench.ts";

/** Moves between yields. */
const SWEEP = 2000;

/** The first and last temperature, as shares of what a cargo is worth. */
const HOT = 0.11;
const COLD = 0.003;

/** The price of a unit of fault, in what a unit of product is worth: it rises from the first to the second. */
const LENIENT = 0.95;
const STRICT = 2;

/** From this point of the cooling, a port's price rises while it is at fault, by this rate and up to this factor. */
const PRESSURE = { from: 0.3, rate: 20, most: 50 };

/** One ship too many at a berth counts as this share of a cargo. */
const CLASH = 0.08;

/** A gain of this share of what a cargo is worth is worth mending a plan for. */
const NOTABLE = 0.03;

/** Simulated annealing over the lots of all ships. */
export class Annealer {
  private readonly draft: Draft;
  private readonly bench: Workbench;
  private readonly unitWorth: number;
  private readonly cargoWorth: number;

  constructor(
    private readonly network: Network,
    private readonly context: Pick<Context, "board" | "spent">,
    private readonly random: Random,
  ) {
    const { cargo, legCost } = scalesOf(network);
    const revenue = Math.max(...network.ports.map((port) => Math.max(...port.revenue)));
    this.unitWorth = Math.max(revenue, network.spotPrices[0], (2 * legCost) / cargo);
    this.cargoWorth = this.unitWorth * cargo;
    this.draft = new Draft(network, CLASH * cargo);
    this.bench = new Workbench(network, this.draft, random, exactStep(network) ?? cargo / 256);
  }

  /** Gives each ship no more than its first visit. Goes on trying for as long as some ship has none that fits. */
  *clear(): Steps {
    const { draft, bench, random } = this;
    for (const [ship, { port, firstCargo }] of this.network.ships.entries())
      for (;;) {
        draft.begin();
        const route = draft.rewrite(ship);
        if (firstCargo > CRUMB) bench.addVisit(route, bench.near(port), 0);
        if (route.settle(0, random) && draft.attempt(Infinity)) break;
        yield;
      }
  }

  /** Whether the draft breaks a rule, but would be the best plan by more than the price of its faults if it did not. */
  get nearMiss(): boolean {
    const { draft } = this;
    const fault = draft.accounts.reduce((sum, account) => sum + account.fault, 0);
    return (
      !draft.feasible && draft.cost + this.unitWorth * fault < this.context.board.cutoff - NOTABLE * this.cargoWorth
    );
  }

  restore(routes: Routes): void {
    this.draft.restore(routes);
  }

  /** Returns the best plan met on the way, if it beats `record`. */
  private sweep(temperature: number, record: number): Routes | undefined {
    const { draft, bench, random } = this;
    let best: Routes | undefined;
    for (let i = 0; i < SWEEP; i++) {
      const route = random.pick(draft.routes);
      const move = route.length > 0 ? random.pick(MOVES) : rebuildEnd;
      draft.begin();
      if (!move(bench, route, random.below(route.length))) continue;
      if (!draft.attempt(-temperature * Math.log(1 - random.next()))) continue;
      if (!draft.feasible || draft.cost >= record) continue;
      record = draft.cost;
      best = draft.snapshot();
    }
    return best;
  }

  /**
   * Cools from a point between 0, hot, and 1, cold, at a pace of `moves` for the whole way. It hurries if it must,
   * to end before the run does. `strictness` multiplies the price of faults.
   */
  *cool(from: number, moves: number, strictness: number): Steps {
    const { board, spent } = this.context;
    const { accounts } = this.draft;
    const pressures = accounts.map(() => 1);
    const began = spent();
    for (let point = from; point < 1;) {
      const price = strictness * this.unitWorth * LENIENT * (STRICT / LENIENT) ** point;
      accounts.forEach((account, port) => (account.weight = price * pressures[port]));
      const better = this.sweep(this.cargoWorth * HOT * (COLD / HOT) ** point, board.cutoff);
      if (better) board.offer(scheduleOf(this.network, better));
      board.count("moves", SWEEP);
      yield;
      const due = from + ((1 - from) * (spent() - began)) / (0.98 * (1 - began) + 1e-9);
      const advance = Math.max(SWEEP / moves, due - point);
      point += advance;
      if (point < PRESSURE.from) continue;
      accounts.forEach(({ fault }, port) => {
        const change = Math.exp((fault > CRUMB ? 1 : -1) * PRESSURE.rate * advance);
        pressures[port] = Math.max(1, Math.min(PRESSURE.most, pressures[port] * change));
      });
    }
  }
}
