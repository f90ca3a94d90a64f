/**
 * A ship's cargo as small automata, for pricing. On a fixed route a hold's extreme loads are empty, its initial
 * load, and full; every other way to load it is a mix of those, which the master makes.
 */
import { type HoldData, isShared, type Problem, type ShipData, type TankData } from "../problem.ts";

/** A level of 0 with a product is a trace of it: the limit of small lots, which still takes up the hold. */
export interface Content {
  product: number;
  level: number;
}

const NOTHING: Content = { product: -1, level: 0 };

/** A hold, or a layer of a pooled hold. `index` is its place among the ship's compartments, or −1 for a layer. */
export interface Bay extends HoldData {
  index: number;
}

/** One way for a part to serve a tank. */
export interface Transition {
  from: number;
  to: number;
  quantity: number;
}

/** Some bays whose contents are followed together. State 0 is the one at the start. */
export interface Part {
  bays: Bay[];
  states: Content[][];
  /** Whether this part decides, for its products, that a tank is served. Each product has one such part. */
  decides: boolean;
  /** By tank of the problem. `undefined` for the tanks of other products. */
  transitions: (Transition[] | undefined)[];
}

/** Above this many states, compartments are followed one by one, which is quicker and gives a weaker bound. */
const MOST_STATES = 400;

/** Each unit of a pooled hold is free to carry anything, so the hold acts as one layer for each initial load. */
export function baysOf({ holds, pooled, capacity, carries }: ShipData): Bay[] {
  if (!pooled) return holds.map((hold, index) => ({ ...hold, index }));
  const layers = holds
    .filter(({ quantity }) => quantity > 0)
    .map(({ product, quantity }) => ({ capacity: quantity, product, quantity }));
  const rest = capacity - layers.reduce((sum, layer) => sum + layer.capacity, 0);
  if (rest > 1e-9) layers.push({ capacity: rest, product: -1, quantity: 0 });
  return layers.map((layer) => ({ ...layer, allows: carries.map(() => true), index: -1 }));
}

/** What a bay may hold after the tank is served. With `traces`, it is remembered that a lot need not be whole. */
export function outcomes(bay: Bay, content: Content, { product, supply }: TankData, traces: boolean): Content[] {
  const trace = { product, level: 0 };
  if (supply) {
    if (!bay.allows[product] || (content.product !== product && content.product >= 0)) return [content];
    const unchanged = !traces || content.product === product ? [content] : isShared(bay) ? [content, trace] : [trace];
    return [...unchanged, { product, level: bay.capacity }];
  }
  if (content.product !== product) return [content];
  return [content, ...(traces ? [trace] : []), ...(!traces || isShared(bay) ? [NOTHING] : [])];
}

export function initialContent({ product, quantity }: Bay): Content {
  return { product, level: quantity };
}

/** Lists the states that can be reached. `undefined` if there are too many. */
function buildPart(problem: Problem, bays: Bay[], products: ReadonlySet<number>, decides: boolean): Part | undefined {
  const keyOf = (state: Content[]): string => state.map(({ product, level }) => `${product}:${level}`).join();
  const states = [bays.map(initialContent)];
  const numbers = new Map([[keyOf(states[0]), 0]]);
  const byKind = new Map<string, { tank: TankData; transitions: Transition[] }>();
  const transitions = problem.tanks.map((tank) => {
    if (!products.has(tank.product)) return undefined;
    const kind = `${tank.product} ${tank.supply} ${tank.minLot > 0}`;
    if (!byKind.has(kind)) byKind.set(kind, { tank, transitions: [] });
    return byKind.get(kind)!.transitions;
  });
  if (bays.length > 8) return undefined;

  for (let from = 0; from < states.length; from++)
    for (const { tank, transitions: found } of byKind.values()) {
      const before = states[from];
      const options = before.map((content, b) => outcomes(bays[b], content, tank, decides));
      const seen = new Set<string>();
      for (const after of options.reduce<Content[][]>(
        (heads, last) => heads.flatMap((head) => last.map((content) => [...head, content])),
        [[]],
      )) {
        const key = keyOf(after);
        const aboard = (tank.supply ? after : before).some(({ product }) => product === tank.product);
        if (seen.has(key) || (decides && tank.minLot > 0 && !aboard)) continue;
        seen.add(key);
        if (!numbers.has(key)) numbers.set(key, states.push(after) - 1);
        if (states.length > MOST_STATES) return undefined;
        const quantity = after.reduce((sum, { level }, b) => sum + Math.abs(level - before[b].level), 0);
        found.push({ from, to: numbers.get(key)!, quantity });
      }
    }
  return { bays, states, decides, transitions };
}

/** Groups the bays that share a product, directly or through others. */
function groupsOf(bays: readonly Bay[], products: number): Bay[][] {
  let groups = bays.map((bay) => [bay]);
  for (let product = 0; product < products; product++) {
    const takes = (group: Bay[]): boolean => group.some(({ allows }) => allows[product]);
    groups = [groups.filter(takes).flat(), ...groups.filter((group) => !takes(group))].filter(
      ({ length }) => length > 0,
    );
  }
  return groups;
}

const known = new WeakMap<ShipData, Part[]>();

export function partsOf(problem: Problem, ship: ShipData): Part[] {
  if (!known.has(ship)) known.set(ship, buildParts(problem, ship));
  return known.get(ship)!;
}

function buildParts(problem: Problem, ship: ShipData): Part[] {
  const productsOf = (bays: Bay[]): Set<number> =>
    new Set(bays.flatMap(({ allows }) => allows.flatMap((may, p) => (may ? [p] : []))));
  return groupsOf(baysOf(ship), problem.products).flatMap((bays) => {
    const products = productsOf(bays);
    const joint = ship.pooled ? undefined : buildPart(problem, bays, products, true);
    if (joint) return [joint];
    // A bay with no room stands for "the ship has had this product", which a discharge needs.
    const marks = [...products].map((product) => {
      const had = bays.some((bay) => bay.product === product);
      const mark = {
        index: -1,
        capacity: 0,
        quantity: 0,
        product: had ? product : -1,
        allows: ship.carries.map((_, p) => p === product),
      };
      return buildPart(problem, [mark], new Set([product]), true)!;
    });
    return [...marks, ...bays.map((bay) => buildPart(problem, [bay], productsOf([bay]), false)!)];
  });
}
