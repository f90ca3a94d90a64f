/** The compact model's names say what they stand for, so a solution can be read without the model that it solves. */
import { InputError } from "../../../model/input-error.ts";
import type { Itinerary, Visit } from "../itinerary.ts";
import type { Problem } from "../problem.ts";

interface Call {
  port: { index: number };
  turn: number;
}

const callName = ({ port, turn }: Call): string => `p${port.index}n${turn}`;

/** Ships (`s`), ports (`p`), a port's calls (`n`), holds (`h`) and products (`k`) count from 0, in the file's order. */
export const NAMES = {
  sail: (ship: number, from: Call | undefined, to: Call) =>
    `sail_s${ship}_${from ? callName(from) : "origin"}_${callName(to)}`,
  start: (call: Call) => `start_${callName(call)}`,
  serve: (call: Call, product: number) => `serve_${callName(call)}_k${product}`,
  move: (ship: number, call: Call, hold: number, product: number) =>
    `move_s${ship}_${callName(call)}_h${hold}_k${product}`,
};

/** A variable that is left out is 0. */
export function itineraryOfSolution(problem: Problem, values: ReadonlyMap<string, number>): Itinerary {
  const value = (name: string): number => values.get(name) ?? 0;
  const next = new Map<string, Call>();
  for (const [name, sailed] of values) {
    const [, ship, from, port, turn] = /^sail_s(\d+)_(\w+)_p(\d+)n(\d+)$/.exec(name) ?? [];
    if (ship === undefined || sailed < 0.5) continue;
    if (!problem.ships[Number(ship)] || !problem.ports[Number(port)])
      throw new InputError({
        place: name,
        cause: "the instance has no such ship or port. Is this a solution for another one?",
      });
    next.set(`${ship} ${from}`, { port: problem.ports[Number(port)], turn: Number(turn) });
  }

  return problem.ships.map(({ index, holds }) => {
    const visitAt = (call: Call): Visit => ({
      port: call.port.index,
      start: value(NAMES.start(call)),
      transfers: problem.ports[call.port.index].tanks
        .filter(({ product }) => value(NAMES.serve(call, product)) > 0.5)
        .map((tank) => ({
          tank,
          byHold: holds
            .map((_, hold) => value(NAMES.move(index, call, hold, tank.product)))
            .map((amount) => (amount > 1e-5 ? amount : 0)),
        })),
    });
    const visits: Visit[] = [];
    for (
      let call = next.get(`${index} origin`);
      call && visits.length < next.size;
      call = next.get(`${index} ${callName(call)}`)
    )
      visits.push(visitAt(call));
    return visits;
  });
}
