import { LinearModel } from "../../lp/model.ts";
import type { Column, Decomposition } from "./decomposition.ts";

/** A master problem in the making, whose blocks each take one column in all, as a ship takes one route. */
export class OneEachMaster {
  readonly model = new LinearModel();
  private readonly links: Decomposition<Column, unknown>["links"] = [];

  constructor(private readonly blocks: number) {}

  /** Lets columns enter the row, and returns it. */
  protected link(row: number, penalty: number): number {
    this.links.push({ row, penalty });
    return row;
  }

  /** The decomposition that has this master. */
  with<C extends Column, D>(rest: Omit<Decomposition<C, D>, "model" | "links" | "blocks">): Decomposition<C, D> {
    return { model: this.model, links: this.links, blocks: Array<number>(this.blocks).fill(1), ...rest };
  }
}
