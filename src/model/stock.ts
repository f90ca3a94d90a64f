/** A stock planning instance, with every default filled in. docs/format.md gives the rules. */
export interface StockInstance {
  format: "ullage/1";
  kind?: "stock";
  name?: string;
  units?: { quantity?: string; money?: string };
  /** The calendar date of day 0, as `YYYY-MM-DD`. */
  startDate?: string;
  horizon: number;
  counting?: "continuous";
  products: { id: string }[];
  ports: Port[];
  ships: Ship[];
  distances: Distance[];
}

export interface Port {
  id: string;
  lat?: number;
  lon?: number;
  fee: number;
  gap: number;
  maxCalls?: number;
  slots?: [from: number, until: number][];
  pumping: "sequential" | "parallel";
  tanks: Tank[];
}

export interface Tank {
  product: string;
  role: "supply" | "demand";
  /** Left out for an unlimited source. */
  stock?: number;
  rate: number | number[];
  min: number;
  max?: number;
  endMin?: number;
  pumpRate?: number;
  setupTime: number;
  setupCost: number;
  unitCost: number;
  minLot: number;
  maxLot?: number;
}

export interface Cargo {
  product: string;
  quantity: number;
}

export interface Compartment {
  id: string;
  capacity: number;
  products?: string[];
  load?: Cargo;
}

/** A ship has either `compartments`, or one pooled hold given by `capacity` and `load`. */
export interface Ship {
  id: string;
  speed: number;
  sailCost: number;
  start: { port: string; time: number };
  ports?: string[];
  compartments?: Compartment[];
  capacity?: number;
  load?: Cargo[];
}

export interface Distance {
  from: string;
  to: string;
  miles: number;
}
