/** McKinnon and Yu's decomposition for the engine: a column is one ship's tree of schedules. */
import { type LinearModel, scaled } from "../../../lp/model.ts";
import type { Decomposition, Relaxed, Restriction } from "../../engine/decomposition.ts";
import { berthOrder, lotOf } from "../../stock/itinerary.ts";
import { typicalCallCost } from "../../stock/problem.ts";
import type { Context, Steps } from "../../task.ts";
import type { TreeItinerary } from "../itinerary.ts";
import { arcKey, type Layout, type Prices, sailingCost, type ShipTree } from "./layout.ts";
import { ArrivalRows } from "./master.ts";
import type { FleetPricer, Priced } from "./pricing.ts";
import { offerRoutes } from "./routes.ts";
import { arcsOf, type Decision, keeps, RuleBook } from "./rules.ts";
import { fixingSplits, splitsOf, type TreeColumn } from "./splits.ts";

export class TreeDecomposition implements Decomposition<TreeColumn, Decision> {
  readonly model: LinearModel;
  readonly links: { row: number; penalty: number }[] = [];
  readonly blocks: number[];
  readonly ceiling: number;
  private readonly rows: ArrivalRows;
  private readonly book: RuleBook;
  /** The link rows: by arrival (2.2) to (2.4), and by ship its first load, which is seldom on the grid. */
  private readonly ties: { visit: number; lot: number; time: number }[];
  private readonly loads: number[];
  /** The cost of each set of routes that has been solved exactly. */
  private readonly solved = new Map<string, number>();

  constructor(
    private readonly layout: Layout,
    private readonly context: Pick<Context, "lp" | "board">,
    private readonly pricer: FleetPricer,
    /** Decisions that hold at every node. */
    private readonly given: readonly Decision[],
  ) {
    const { problem, arrivals } = layout;
    const { model, turns } = (this.rows = new ArrivalRows(layout));
    this.model = model;
    this.book = new RuleBook(this.rows);

    const scale = 3 * typicalCallCost(problem);
    const link = (row: number, penalty: number): number => this.links[this.links.push({ row, penalty }) - 1].row;
    this.ties = arrivals.map(({ index, stage: { from, until, weight } }) => {
      const { lot, start, largestLot } = turns[index];
      const penalty = scale * Math.max(weight, 0.01);
      return {
        visit: link(model.equal([], 1), penalty),
        lot: link(model.equal(scaled(lot, -1), 0), penalty / (largestLot || 1)),
        time: link(model.equal([[start, 1]], until), (3 * penalty) / (until - from)),
      };
    });
    this.loads = problem.ships.map(({ holds, carries }) => {
      const aboard = holds.reduce((sum, { quantity }) => sum + quantity, 0);
      return link(model.equal([], aboard), scale / (carries[0] || 1));
    });
    this.blocks = problem.ships.map(() => 1);
    const sailing = problem.ships.reduce((sum, { sailCost }) => sum + sailCost * problem.horizon, 0);
    this.ceiling = model.cost.reduce(
      (sum, cost, v) => sum + Math.max(cost * model.upper[v], cost * model.lower[v]),
      sailing,
    );
  }

  columnOf(ship: number, tree: ShipTree): TreeColumn {
    const { layout } = this;
    const entries = new Map([[this.loads[ship], tree.load]]);
    const add = (row: number, value: number): unknown => entries.set(row, value + (entries.get(row) ?? 0));
    for (const { arrival, start, lot } of tree.calls.flat()) {
      const { visit, lot: quantity, time } = this.ties[arrival];
      add(visit, 1);
      add(quantity, lot);
      add(time, layout.arrivals[arrival].stage.until - start);
    }
    const kept = [...entries].filter(([, value]) => Math.abs(value) > 1e-9);
    return {
      block: ship,
      cost: sailingCost(layout, ship, tree),
      rows: kept.map(([row]) => row),
      values: kept.map(([, value]) => value),
      tree,
      arcs: arcsOf(tree).map(({ stage, from, to }) => arcKey(layout, layout.problem.stages[stage], from, to)),
    };
  }

  /** A plan's own columns, to start from. It must have the layout's numbers of calls. */
  columnsOf(plan: TreeItinerary): TreeColumn[] {
    const { problem, byStage } = this.layout;
    const queues = plan.map((itinerary) => berthOrder(problem, itinerary));
    return problem.ships.map(({ index: ship, holds }) => {
      const calls = plan.map((itinerary, stage) =>
        itinerary[ship].map((visit) => {
          const first = byStage[stage].find(({ tank }) => tank.port === visit.port)!.index;
          return {
            arrival: first + queues[stage][visit.port].indexOf(visit),
            start: visit.start,
            lot: lotOf(visit.transfers[0]),
          };
        }),
      );
      return this.columnOf(ship, { load: holds.reduce((sum, { quantity }) => sum + quantity, 0), calls });
    });
  }

  pricesOf(duals: Float64Array, ship: number): Prices {
    const { ties, layout } = this;
    return {
      visit: Float64Array.from(
        ties,
        ({ visit, time }, a) => -duals[visit] - duals[time] * layout.arrivals[a].stage.until,
      ),
      day: Float64Array.from(ties, ({ time }) => duals[time]),
      unit: Float64Array.from(ties, ({ lot }) => -duals[lot]),
      load: -duals[this.loads[ship]],
    };
  }

  restrict(decisions: readonly Decision[]): Restriction<TreeColumn, Decision> | undefined {
    const { layout, rows } = this;
    const node = this.book.under([...this.given, ...decisions]);
    if (!node) return undefined;
    const { bounds, rules } = node;
    const blueprint = { counts: layout.counts, grid: layout.grid };
    const priceFleet = (duals: Float64Array): Steps<Priced[]> =>
      this.pricer(rules.map((own, ship) => ({ blueprint, ship, rules: own, prices: this.pricesOf(duals, ship) })));
    const columnOf = this.columnOf.bind(this);
    const solveExactly = this.solveExactly.bind(this);
    let priced: Priced[] = [];
    return {
      ...bounds,
      allows: ({ block, tree, arcs }) => keeps(layout, block, rules[block], tree, arcs),
      // The engine asks for the ships in order, and they are all priced at once.
      *price({ block, duals }) {
        if (block === 0) priced = yield* priceFleet(duals);
        return { least: priced[block].least, columns: priced[block].trees.map((tree) => columnOf(block, tree)) };
      },
      splits: (solution) => {
        const splits = splitsOf(rows, solution);
        if (splits.length > 0) return splits;
        solveExactly(solution);
        return fixingSplits(this.heaviest(solution), decisions);
      },
      *resolve(solution) {
        yield;
        return solveExactly(solution);
      },
    };
  }

  /** Each ship's column with the most weight. */
  private heaviest({ weights }: Relaxed<TreeColumn>): TreeColumn[] {
    const ranked = weights.toSorted((a, b) => b.weight - a.weight);
    return this.blocks.map((_, ship) => ranked.find(({ column }) => column.block === ship)!.column);
  }

  /** For a solution whose routes are whole: offers their best plan, and returns its cost. */
  private solveExactly(solution: Relaxed<TreeColumn>): number {
    const columns = this.heaviest(solution);
    const key = columns.map(({ arcs }) => arcs.join()).join(" ");
    const trees = columns.map(({ tree }) => tree);
    if (!this.solved.has(key)) this.solved.set(key, offerRoutes(this.context, this.layout, trees));
    return this.solved.get(key)!;
  }

  /** Plans are made as soon as the routes are seen to be whole, in `splits`. */
  harvest(): void {}
}
