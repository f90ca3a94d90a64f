import type { Port, StockInstance, Tank } from "../../model/stock.ts";
import type { Violation } from "../replay.ts";

/** A ship's time at a berth. */
export interface Stay {
  ship: string;
  start: number;
  end: number;
}

/** A quantity that moves evenly between two times. */
export interface Flow {
  from: number;
  until: number;
  quantity: number;
}

/** What the ships' calls add up to, gathered for the checks of berths and tanks. */
export class Ledger {
  readonly violations: Violation[] = [];
  readonly costs = { sailing: 0, fees: 0, setups: 0, handling: 0, overtime: 0 };
  readonly stays = new Map<Port, Stay[]>();
  readonly flows = new Map<Tank, Flow[]>();
  private readonly portIndex: Map<string, number>;

  constructor(
    readonly instance: StockInstance,
    private readonly miles: (from: number, to: number) => number,
  ) {
    this.portIndex = new Map(instance.ports.map((port, i) => [port.id, i]));
    for (const port of instance.ports) {
      this.stays.set(port, []);
      for (const tank of port.tanks) this.flows.set(tank, []);
    }
  }

  port(id: string): Port | undefined {
    return this.instance.ports[this.portIndex.get(id) ?? -1];
  }

  /** A leg has no distance only if it joins ports where the ship may not call, which is a violation of its own. */
  distance(from: string, to: string): number {
    const miles = this.miles(this.portIndex.get(from)!, this.portIndex.get(to)!);
    return Number.isFinite(miles) ? miles : 0;
  }
}
