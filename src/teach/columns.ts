import { priceOf } from "../solve/engine/decomposition.ts";
import type { MasterSolution } from "../solve/engine/master.ts";
import type { StockColumn } from "../solve/stock/price/columns.ts";
import type { StockDecomposition } from "../solve/stock/price/decomposition.ts";
import type { PortData } from "../solve/stock/problem.ts";
import { type Classroom, Routes, solveRoot, withDecomposition } from "./classroom.ts";
import type { CallPrices, ColumnsTrace, Offer, Round } from "./events.ts";

const MOST_ROUNDS = 150;

type Solution = MasterSolution<StockColumn>;

/** At a port with one tank, to call is to serve it. The two duals then mean something only as a sum. */
const isSimple = ({ tanks }: PortData): boolean => tanks.length === 1;

function pricesOf({ parts: { master, route, blocks } }: StockDecomposition, { duals }: Solution): CallPrices[] {
  const { ports, products } = master.problem.instance;
  return master.arrivals.map(({ index, port, turn }) => ({
    port: ports[port.index].id,
    call: turn + 1,
    price: duals[route.used[index]] + (isSimple(port) ? duals[blocks.servedRows![index][0]] : 0),
    tanks: port.tanks.map(({ slot, product }) => ({
      product: products[product].id,
      service: isSimple(port) ? 0 : duals[blocks.servedRows![index][slot]],
      perUnit: duals[route.lot[index][slot]],
    })),
  }));
}

function earningsOf(
  { parts: { master, route, blocks } }: StockDecomposition,
  { duals, thresholds }: Solution,
  { rows, values, block }: StockColumn,
): Offer["earns"] {
  const paid = (group: readonly number[]): number =>
    Array.from(rows).reduce((sum, row, i) => sum + (group.includes(row) ? duals[row] * values[i] : 0), 0);
  const services = (simple: boolean): number[] =>
    master.arrivals.flatMap(({ index, port }) => (isSimple(port) === simple ? blocks.servedRows![index] : []));
  return {
    calls: paid([...route.used, ...services(true)]),
    cargo: paid([...route.lot.flat(), ...services(false)]),
    times: paid([...route.start, ...route.end]),
    legs: paid([...route.legs.flat(2), ...route.calls.flat()].flatMap((count) => count?.row ?? [])),
    ship: thresholds[block],
  };
}

/** The root's column generation, with each ship's best column alone in each round, so that a class can follow it. */
export function traceColumns(room: Classroom): ColumnsTrace {
  const routes = new Routes(room.problem);
  const rounds: Round[] = [];
  let latest: Solution;
  const root = withDecomposition(room, "ships", (decomposition) =>
    solveRoot(room.lp, decomposition, {
      columnsPerBlock: 1,
      mostRounds: MOST_ROUNDS,
      onMaster(solution) {
        latest = solution;
        const { objective, values, weights, artificial } = solution;
        const real =
          values.reduce((sum, value, variable) => sum + value * decomposition.model.cost[variable], 0) +
          weights.reduce((sum, { column, weight }) => sum + weight * column.cost, 0);
        const penalty = artificial ? objective - real : 0;
        rounds.push({ objective, penalty, mix: routes.mix(solution), prices: pricesOf(decomposition, solution) });
      },
      onRound(columns, bound) {
        const offers = columns.map((column) => ({
          route: routes.of(column),
          earns: earningsOf(decomposition, latest, column),
          reducedCost: priceOf(column, latest.duals) - latest.thresholds[column.block],
        }));
        rounds.at(-1)!.pricing = { offers: offers.sort((a, b) => a.reducedCost - b.reducedCost), bound };
      },
    }),
  );
  return { ...room.setting, rounds, ...root };
}
