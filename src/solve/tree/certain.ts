/** A tree of one node is a plain stock instance, for which there are proofs with any number of products. */
import { rateIn } from "../../model/demand-tree.ts";
import type { StockSchedule, TreeSchedule } from "../../model/plan.ts";
import type { StockInstance } from "../../model/stock.ts";
import { Board } from "../run/board.ts";
import type { Context, Steps, Task } from "../task.ts";

export function plainOf({ demandTree, ...instance }: StockInstance): StockInstance {
  const ports = instance.ports.map((port) => ({
    ...port,
    tanks: port.tanks.map((tank) => ({ ...tank, rate: rateIn(demandTree![0], port.id, tank.product) ?? tank.rate })),
  }));
  return { ...instance, ports };
}

/** Runs the plain instance's tasks on a board of their own, which is kept in step with the tree's. */
export function asPlain(instance: StockInstance, tasks: readonly Task[]): Task {
  const [{ id }] = instance.demandTree!;
  return function* (context): Steps {
    const outer = context.board;
    const board = new Board(plainOf(instance), ({ schedule, bound }) => {
      const ships = (schedule as StockSchedule | undefined)?.ships.map((ship) => ({
        ...ship,
        calls: ship.calls.map((call) => ({ ...call, node: id })),
      }));
      Object.assign(outer.stats, board.stats);
      outer.hear({ schedule: ships && { scenarios: [{ id, ships }] }, bound });
    });
    let seen: object | undefined;
    const inStep = (task: Task): Task =>
      function* () {
        for (const step of task(inner)) {
          Object.assign(outer.stats, board.stats);
          if (outer.best !== seen) board.offer({ ships: (outer.best!.schedule as TreeSchedule).scenarios[0].ships });
          seen = outer.best;
          yield step;
        }
      };
    const inner: Context = { ...context, board, start: (task, share) => context.start(inStep(task), share) };
    if (outer.best) board.offer({ ships: (outer.best.schedule as TreeSchedule).scenarios[0].ships });
    for (const task of tasks) inner.start(task);
    yield;
  };
}
