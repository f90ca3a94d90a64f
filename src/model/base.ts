/** What stock and cargo instances have in common. */
export interface InstanceBase {
  format: "ullage/1";
  name?: string;
  units?: { quantity?: string; money?: string };
  /** The calendar date of day 0, as `YYYY-MM-DD`. */
  startDate?: string;
  horizon: number;
  products: { id: string }[];
  ports: Place[];
  ships: Vessel[];
  distances: Distance[];
}

export interface Place {
  id: string;
  lat?: number;
  lon?: number;
  fee: number;
}

export interface Vessel {
  id: string;
  speed: number;
  sailCost: number;
  start: { port: string; time: number };
  ports?: string[];
}

export interface Distance {
  from: string;
  to: string;
  miles: number;
}
