/** One scenario of a demand tree, as a replay that the other views can draw. */
import type { CallTimeline, Replay, ScenarioFindings } from "../../../src/check/replay.ts";

/** The replay with a scenario's timelines, by default the likeliest's. Its costs stay the expected ones. */
export function inScenario(replay: Replay, id?: string): Replay {
  const scenarios = replay.tree?.scenarios;
  const scenario =
    scenarios?.find((one) => one.id === id) ?? scenarios?.find((one) => one.id === replay.tree?.likeliest);
  return scenario
    ? { ...replay, ships: scenario.ships, tanks: scenario.tanks, violations: scenario.violations }
    : replay;
}

/** The scenario whose timelines the replay holds. */
export function shownScenario({ tree, ships }: Replay): ScenarioFindings | undefined {
  return tree?.scenarios.find((scenario) => scenario.ships === ships);
}

/** The days on which the shown scenario learns that it is not one of the others. */
export function newsOf(replay: Replay): { node: string; day: number }[] {
  const nodes = replay.tree?.nodes ?? [];
  return (shownScenario(replay)?.path ?? []).flatMap((id) => {
    const branches = nodes.filter(({ parent }) => parent === id);
    return branches.length > 1 ? [{ node: id, day: branches[0].from }] : [];
  });
}

/** Where a ship's route leaves the one that it takes in other scenarios. */
export interface Parting {
  ship: number;
  /** The day of the news that tells them apart. */
  news: number;
  /** The last port that they share, and when the ship is done there. */
  port: string;
  day: number;
  /** Where it calls next in this scenario, and in the others. `undefined` is nowhere. */
  next: string | undefined;
  others: (string | undefined)[];
}

/** For each piece of news and each ship, the first parting that it causes. */
export function partingsOf(replay: Replay): Parting[] {
  const shown = shownScenario(replay);
  if (!shown) return [];
  return newsOf(replay).flatMap(({ node, day: news }) => {
    const depth = shown.path.indexOf(node);
    const rivals = replay.tree!.scenarios.filter(
      ({ path }) => path[depth] === node && path[depth + 1] !== shown.path[depth + 1],
    );
    return shown.ships.flatMap(({ calls, start }, ship): Parting[] => {
      const routes = rivals.map(({ ships }) => ships[ship].calls);
      const portsAt = (i: number): (string | undefined)[] =>
        [...new Set(routes.map((route) => route.at(i)?.port))].filter((port) => port !== calls.at(i)?.port);
      const turn = [...calls.keys(), calls.length].find((i) => portsAt(i).length > 0);
      if (turn === undefined) return [];
      const last = calls[turn - 1] as CallTimeline | undefined;
      const day = Math.max(news, last?.end ?? start.time);
      return [{ ship, news, port: last?.port ?? start.port, day, next: calls.at(turn)?.port, others: portsAt(turn) }];
    });
  });
}

export function describeParting({ port, next, others }: Parting): string {
  const ports = others.filter((other) => other !== undefined);
  const elsewhere = [
    ...(ports.length > 0 ? [`calls at ${ports.join(" or ")}`] : []),
    ...(others.includes(undefined) ? ["stops"] : []),
  ];
  return `after ${port} it ${next === undefined ? "stops" : `calls ${next === port ? "there again" : `at ${next}`}`}; in other scenarios it ${elsewhere.join(", or ")}`;
}
