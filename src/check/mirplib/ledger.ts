import type { MirplibInstance, MirplibPort } from "../../model/mirplib.ts";
import type { Violation } from "../replay.ts";

/** MIRPLib has one product, and gives it no name. */
export const PRODUCT = "product";

/** What the ships do at a port, by period. */
interface Traffic {
  moved: number[];
  working: number[];
}

/** What the ships' calls add up to, gathered for the checks of the ports. */
export class Ledger {
  readonly violations: Violation[] = [];
  readonly costs = { sailing: 0, fees: 0, attempts: 0, spot: 0, revenue: 0, reward: 0 };
  readonly traffic = new Map<MirplibPort, Traffic>();
  /** The ship that sails each leg, by its class, ports and period. */
  readonly legs = new Map<string, string>();

  constructor(readonly instance: MirplibInstance) {
    const zeros = (): number[] => Array<number>(instance.horizon).fill(0);
    for (const port of instance.ports) this.traffic.set(port, { moved: zeros(), working: zeros() });
  }

  port(id: string): MirplibPort | undefined {
    return this.instance.ports.find((port) => port.id === id);
  }

  isPeriod(period: number): boolean {
    return Number.isInteger(period) && period >= 0 && period < this.instance.horizon;
  }
}
