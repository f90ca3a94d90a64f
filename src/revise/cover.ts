/** Cover: for how many days a demand tank would stay above its minimum with no delivery, at its mean use. */
import type { Replay, TankTimeline } from "../check/replay.ts";
import type { StockInstance } from "../model/stock.ts";
import { sum } from "./levels.ts";

export interface Cover {
  tank: TankTimeline;
  /** A day, or a period. */
  use: number;
  lowest: number;
  closing: number;
}

const tankKey = (port: string, product: string): string => JSON.stringify([port, product]);

function coversIn({ ships, tanks }: Pick<Replay, "ships" | "tanks">, horizon: number): Cover[] {
  const moved = new Map<string, number>();
  for (const { port, operations } of ships.flatMap(({ calls }) => calls))
    for (const { product, quantity } of operations)
      moved.set(tankKey(port, product), (moved.get(tankKey(port, product)) ?? 0) + quantity);
  return tanks.flatMap((tank) => {
    const { port, product, role, series, min, spot = [] } = tank;
    const last = series[series.length - 1][1];
    const delivered = (moved.get(tankKey(port, product)) ?? 0) + sum(spot.map(({ quantity }) => quantity));
    const use = (series[0][1] + delivered - last) / horizon;
    if (role === "supply" || use < 1e-9) return [];
    const lowest = series.reduce((least, [, level]) => Math.min(least, level), Infinity);
    return { tank, use, lowest: (lowest - min) / use, closing: (last - min) / use };
  });
}

/** In a demand tree, over all its scenarios. */
export function lowestCover(replay: Replay): Cover | undefined {
  const covers = (replay.tree?.scenarios ?? [replay]).flatMap((future) => coversIn(future, replay.horizon));
  return covers.sort((a, b) => a.lowest - b.lowest)[0];
}

/** The days of cover below which a tank counts as nearly dry. */
export const thinCover = ({ horizon }: Replay): number => Math.min(3, Math.ceil(horizon / 10));

/** The tanks with no closing minimum that the plan leaves nearly dry, the driest first. */
export const nearlyDry = (replay: Replay): Cover[] =>
  coversIn(replay, replay.horizon)
    .filter(({ tank, closing }) => tank.endMin === undefined && closing < thinCover(replay) - 1e-3)
    .sort((a, b) => a.closing - b.closing);

/** Gives so many days of closing cover to every demand tank that has no closing minimum, so that none is drained instead. */
export function withClosingCover(instance: StockInstance, replay: Replay, days: number): StockInstance {
  const uses = new Map(
    coversIn(replay, replay.horizon).map(({ tank, use }) => [tankKey(tank.port, tank.product), use]),
  );
  const ports = instance.ports.map((port) => ({
    ...port,
    tanks: port.tanks.map((tank) => {
      const use = uses.get(tankKey(port.id, tank.product));
      if (use === undefined || tank.endMin !== undefined) return tank;
      return { ...tank, endMin: Math.min(Math.ceil(100 * (tank.min + days * use) - 1e-6) / 100, tank.max ?? Infinity) };
    }),
  }));
  return { ...instance, ports };
}
