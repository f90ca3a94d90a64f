/** Invented instances of MIRPLib's problem. None of the library's data is in them. */
import type { MirplibInstance, MirplibPort, MirplibShip, ShipClass } from "../model/mirplib.ts";
import { Random } from "../solve/random.ts";

/** A ship of 15 knots sails this far in a period. */
const KM_A_PERIOD = 15 * 1.852 * 24;

export interface MirplibShape {
  group: 1 | 2;
  horizon: number;
  /** The number of ports in each region. */
  loading: number[];
  discharge: number[];
  classes: number;
}

const whole = (random: Random, least: number, most: number): number => least + random.below(most - least + 1);

function terms(group: 1 | 2, horizon: number): Omit<MirplibInstance, "ports" | "classes" | "ships"> {
  const common = { format: "ullage/1", kind: "mirplib", group, horizon, hoursPerPeriod: 24 } as const;
  const prices = { spotDiscount: 0.999, earlyReward: 0.01 };
  return group === 1
    ? { ...common, ...prices, spotPrice: 1, spotPeriodLimit: 1, spotTotalLimit: 3, attemptCost: 0.01 }
    : { ...common, ...prices, spotPrice: 100, spotPeriodLimit: 1, spotTotalLimit: 0, attemptCost: 0 };
}

function inventPorts(random: Random, { group, horizon, loading, discharge }: MirplibShape): MirplibPort[] {
  const demands = discharge.map((count) => Array.from({ length: count }, () => whole(random, 20, 42)));
  const supply = Math.round(
    demands.flat().reduce((sum, rate) => sum + rate) / loading.reduce((sum, count) => sum + count),
  );
  const regions = [...loading.map((count) => Array<number>(count).fill(supply)), ...demands];
  return regions.flatMap((rates, region) => {
    const loads = region < loading.length;
    const radius = KM_A_PERIOD * (loads ? random.between(0, 2) : random.between(6, group === 1 ? 10 : 20));
    const angle = random.between(0, 2 * Math.PI);
    return rates.map((rate, i): MirplibPort => {
      const capacity = Math.max(group === 1 ? 250 : 330, rate * (loads ? whole(random, 6, 9) : whole(random, 10, 15)));
      const [swing, phase] = [random.pick([0, 0.15]) * rate, random.between(0, 6)];
      return {
        id: `${loads ? "Terminal" : "Depot"}_${region}_${i}`,
        type: loads ? "loading" : "discharge",
        region,
        x: Math.round(radius * Math.cos(angle) + 150 * i),
        y: Math.round(radius * Math.sin(angle) + random.between(0, 300)),
        fee: whole(random, 10, 100),
        berths: group === 2 && loads ? Math.ceil(rate / 60) : 1,
        minAmount: whole(random, 40, 80),
        maxAmount: whole(random, 200, 340),
        capacity,
        stock: Math.round(capacity * (loads ? random.between(0.4, 0.6) : random.between(0.55, 0.8))),
        rates: Array.from({ length: horizon }, (_, t) => Math.round(rate + swing * Math.sin(phase + t / 15))),
        ...(group === 1 && !loads && { revenue: Array<number>(horizon).fill(5 + region / 10) }),
      };
    });
  });
}

/** A ship that is empty at a loading port, or full at a discharge port. */
function shipAt(number: number, shipClass: ShipClass, port: MirplibPort, firstPeriod: number): MirplibShip {
  const load = port.type === "loading" ? 0 : shipClass.capacity;
  return { id: `Ship_${number}`, class: shipClass.id, load, port: port.id, firstPeriod };
}

/** An instance of the library's size and proportions, with a fleet a little larger than its trade needs. */
export function inventMirplib(seed: number, shape: MirplibShape): MirplibInstance {
  const random = new Random(seed);
  const ports = inventPorts(random, shape);
  const classes = Array.from({ length: shape.classes }, (_, i): ShipClass => {
    const capacity = 300 - 10 * Math.round((15 * i) / Math.max(3, shape.classes - 1));
    return { id: `Class_${i}`, capacity, speed: 15, costPerKm: 0.03 + capacity / 5000, emptyDiscount: 0.2 };
  });
  const terminals = ports.filter(({ type }) => type === "loading");
  const ships: MirplibShip[] = [];
  for (const port of ports.filter(({ type }) => type === "discharge")) {
    const passage = Math.hypot(port.x - terminals[0].x, port.y - terminals[0].y) / KM_A_PERIOD;
    const rate = port.rates[0];
    // A full ship is on its way for each cargo that the port needs before a loaded one can come.
    for (let due = port.stock / rate, afloat = 1.15 * rate * (2 * passage + 2); afloat > 60;) {
      const shipClass = classes[ships.length % classes.length];
      const laden = due < passage + 4;
      const [from, period] = laden
        ? [port, Math.max(0, Math.floor(due) - 4)]
        : [random.pick(terminals), random.below(8)];
      ships.push(shipAt(ships.length, shipClass, from, period));
      due += shipClass.capacity / rate;
      afloat -= shipClass.capacity;
    }
  }
  return { ...terms(shape.group, shape.horizon), name: `invented-${seed}`, ports, classes, ships };
}

/** An instance small enough to solve by trying every plan. Some have none. */
export function tinyMirplib(seed: number, group: 1 | 2): MirplibInstance {
  const random = new Random(seed);
  const count = group === 1 ? 2 : whole(random, 2, 3);
  const horizon = group === 1 ? 5 : count === 3 ? 4 : 6;
  const ports = [0, 1, 2].map((i): MirplibPort => {
    const loads = i === 0 || (i === 1 && random.chance(0.25));
    const capacity = whole(random, 3, 7);
    const byPeriod = (least: number, most: number): number[] =>
      Array.from({ length: horizon }, () => whole(random, least, most));
    return {
      id: `Port_${i}`,
      type: loads ? "loading" : "discharge",
      region: loads ? 0 : random.pick([1, 1, i]),
      x: Math.round(KM_A_PERIOD * 0.55 * i),
      y: whole(random, 0, 400),
      fee: whole(random, 0, 30),
      berths: whole(random, 1, 2),
      minAmount: whole(random, 0, 2),
      maxAmount: whole(random, 2, 4),
      capacity,
      stock: whole(random, 1, capacity - 1),
      rates: byPeriod(group === 1 ? 0 : 1, loads || group === 2 ? 2 : 1).with(0, 1),
      ...(group === 1 && !loads && { revenue: byPeriod(40, 70) }),
    };
  });
  const classes = [3, 2].map((capacity, i): ShipClass => {
    return { id: `Class_${i}`, capacity, speed: 15 - 4 * i, costPerKm: random.between(0.02, 0.08), emptyDiscount: 0.2 };
  });
  const ships = Array.from({ length: count }, (_, i) => {
    const ship = shipAt(i, classes[Number(random.chance(0.3))], random.pick(ports), random.below(2));
    return group === 1 && random.chance(0.3) ? { ...ship, load: random.below(3) } : ship;
  });
  const spot = group === 1 && {
    spotPrice: 12,
    spotPeriodLimit: random.pick([0.5, 1]),
    spotTotalLimit: whole(random, 1, 5),
  };
  return { ...terms(group, horizon), ...spot, ports, classes, ships };
}
