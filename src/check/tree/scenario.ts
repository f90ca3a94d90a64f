import { type Period, rateIn } from "../../model/demand-tree.ts";
import { TOLERANCE } from "../../model/limits.ts";
import type { StockSchedule } from "../../model/plan.ts";
import type { Port, StockInstance, Tank } from "../../model/stock.ts";
import { type Replay, shown, type Violation, type ViolationType } from "../replay.ts";
import { replayStock } from "../stock/stock.ts";
import type { RateSteps } from "../stock/tanks.ts";

/** The tank's own rate over a period, from each of some times on. */
export function ownSteps({ rate }: Tank, { from, node }: Period): RateSteps {
  if (typeof rate === "number") return [[from, rate]];
  const first = Math.min(Math.floor(from), rate.length - 1);
  return rate.slice(first, Math.ceil(node.until)).map((figure, i) => [i === 0 ? from : first + i, figure]);
}

export function ratesAlong(path: readonly Period[], tank: Tank, port: Port): RateSteps {
  return path.flatMap((period) => {
    const rate = rateIn(period.node, port.id, tank.product);
    return rate === undefined ? ownSteps(tank, period) : [[period.from, rate]];
  });
}

/** Holds each call to the period of its node, and each port to its limit on calls in a node. */
function checkNodes(
  instance: StockInstance,
  path: readonly Period[],
  routes: StockSchedule["ships"],
  replay: Replay,
): void {
  const made = new Map<string, (Violation & { limit: number })[]>();
  for (const ship of replay.ships) {
    // The stock checker leaves out calls at unknown ports.
    const given = routes
      .find(({ id }) => id === ship.id)
      ?.calls.filter(({ port }) => instance.ports.some(({ id }) => id === port));
    ship.calls.forEach((call, i) => {
      const { node, depart } = given![i];
      const { port, start, end } = call;
      const fault = (type: ViolationType, cause: string, amount = 0): Violation => {
        const message = `${ship.id} at ${port} on day ${shown(start)}: ${cause}.`;
        return { type, message, day: start, amount, ship: ship.id, port };
      };
      const report = (...about: Parameters<typeof fault>): void => void replay.violations.push(fault(...about));
      call.node = node;
      if (depart === undefined) report("unstated", "the call must state when the ship departs for it");
      const period = path.find((candidate) => candidate.node.id === node);
      if (node === undefined) return report("unstated", "the call must state its node");
      if (!period) return report("outside-node", `the scenario has no node "${node}"`);
      const { until } = period.node;
      const outside = Math.max(period.from - start, until < instance.horizon ? end - until : 0);
      if (outside > TOLERANCE)
        report("outside-node", `the call is not within node "${node}", from day ${period.from} to ${until}`, outside);

      const limit = instance.ports.find(({ id }) => id === port)!.maxCalls ?? Infinity;
      const key = JSON.stringify([port, node]);
      if (!made.has(key)) made.set(key, []);
      made.get(key)!.push({ ...fault("too-many-calls", `the port takes ${limit} calls in node "${node}"`), limit });
    });
  }
  for (const calls of made.values()) {
    if (calls.length <= calls[0].limit) continue;
    const { limit, ...violation } = calls.sort((a, b) => a.day - b.day)[calls[0].limit];
    replay.violations.push({ ...violation, amount: calls.length - limit });
  }
}

/** Replays one scenario as a stock plan, under the rates of its nodes. */
export function replayScenario(instance: StockInstance, { path }: Period, routes: StockSchedule["ships"]): Replay {
  const ports = instance.ports.map((port) => ({ ...port, maxCalls: undefined }));
  const replay = replayStock({ ...instance, ports }, routes, (tank, port) => ratesAlong(path, tank, port));
  checkNodes(instance, path, routes, replay);
  return replay;
}
