import { Board } from "../run/board.ts";
import type { Problem } from "../stock/problem.ts";
import type { Context } from "../task.ts";

/**
 * A board for the problem with no delays, on which the stock methods can work. The run's own board hears its counts,
 * its plans and its bounds, which hold under delays too, since shortages only add to the cost.
 */
export class SideBoard extends Board {
  constructor(
    { instance }: Problem,
    private readonly main: Board,
  ) {
    super({ ...instance, delays: undefined }, (news) => main.hear(news));
  }

  override count(name: string, amount?: number): void {
    this.main.count(name, amount);
  }
}

export const withoutDelays = (problem: Problem, context: Context): Context => ({
  ...context,
  board: new SideBoard(problem, context.board),
});
