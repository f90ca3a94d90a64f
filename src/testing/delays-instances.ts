/** Invented instances with delays, small enough to work out by hand or to solve many times over. */
import type { Delays } from "../model/delays.ts";
import type { StockInstance } from "../model/stock.ts";
import { stockInstance, tinyInstance, type TinyShape } from "./stock-instances.ts";

const STORMY: Delays = {
  weather: [
    { probability: 0.5, factor: 1 },
    { probability: 0.3, factor: 2.5 },
    { probability: 0.2, factor: 5 },
  ],
  shortageCost: 8,
};

export function tinyWithDelays(seed: number, shape: TinyShape, congested = false): StockInstance {
  const queue = { probability: 0.5, lambda: 1, maxWait: 2 };
  const delays = { ...STORMY, ...(congested && { congestion: { P0: queue, P1: queue } }) };
  return stockInstance({ ...tinyInstance(seed, shape), delays });
}

/** A loaded ship is one day from a depot that reaches its minimum on day 1.5, and loses 10 a day. */
export function oneDelivery(delays?: Partial<Delays>, depot: object = {}, rest: object = {}): StockInstance {
  const tank = { product: "oil", role: "demand", stock: 20, min: 5, rate: 10, max: 100 };
  return stockInstance({
    horizon: 5,
    products: [{ id: "oil" }],
    ports: [{ id: "Sea" }, { id: "Depot", tanks: [tank], ...depot }],
    ships: [
      {
        id: "Wren",
        speed: 10,
        sailCost: 100,
        start: { port: "Sea" },
        capacity: 200,
        load: [{ product: "oil", quantity: 200 }],
      },
    ],
    distances: [{ from: "Sea", to: "Depot", miles: 240 }],
    delays: delays && { weather: [{ probability: 1, factor: 1 }], shortageCost: 1, ...delays },
    ...rest,
  });
}
