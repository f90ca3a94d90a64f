/** Random instances that use every field of the format, with names and figures that files tend to mangle. */
import fc from "fast-check";
import { parseInstance } from "../io/read.ts";
import type { Voyaging } from "../model/distances.ts";

const AWKWARD = [
  "=1+1",
  "<img src=x>",
  "'=x",
  "-5",
  "@home",
  "a, b",
  "a; b",
  'say "hi"',
  "(none)",
  "007",
  "1,250",
  "1.5",
  "São Tomé",
  "上海",
  "🚢",
  "_x0041_",
  "a&amp;b",
  "two\nlines",
  "a\tb",
  "TRUE",
  "Port",
  "port",
  "#1",
  "2027-03-01",
  "toString",
  "a",
  "b",
];

const name = fc.oneof(fc.constantFrom(...AWKWARD), fc.stringMatching(/^[!-~]([ -~]{0,6}[!-~])?$/));
const ids = (minLength: number) => fc.uniqueArray(name, { minLength, maxLength: 4 });
const amount = fc.oneof(
  fc.integer({ min: 0, max: 2e6 }),
  fc.nat(9999).map((n) => n / 1000),
  fc.double({ min: 1e-9, max: 1e9, noNaN: true }),
);
const positive = amount.map((value) => value + 0.125);
const chance = fc.nat(100).map((n) => n / 100);
const maybe = <T>(value: fc.Arbitrary<T>) => fc.option(value, { nil: undefined, freq: 3 });
const some = <T>(value: fc.Arbitrary<T>) => fc.array(value, { minLength: 1, maxLength: 5 });
const each = <T>(list: string[], entry: (id: string) => fc.Arbitrary<T>) => fc.tuple(...list.map(entry));
const constant = fc.constant;
const HORIZON = 30;

const tank = (product: string) =>
  fc.record({
    product: constant(product),
    role: fc.constantFrom("supply", "demand"),
    stock: fc.integer({ min: 10, max: 1000 }),
    rate: maybe(fc.oneof(amount, some(fc.constantFrom(0, 5, 1.25)))),
    min: maybe(fc.nat(10)),
    max: maybe(amount.map((value) => value + 1000)),
    endMin: maybe(fc.nat(1000)),
    pumpRate: maybe(positive),
    setupTime: maybe(amount),
    setupCost: maybe(amount),
    unitCost: maybe(amount.map((value) => 1 - value)),
    minLot: maybe(fc.nat(10)),
    maxLot: maybe(amount.map((value) => value + 10)),
  });

function arbitraryDocument(products: string[], ports: string[], others: string[]) {
  const [port, product] = [fc.constantFrom(...ports), fc.constantFrom(...products)];
  const place = (id: string) => ({
    id: constant(id),
    lat: fc.nat(9000).map((n) => n / 100 - 45),
    lon: fc.nat(359),
    fee: maybe(amount),
  });
  const vessel = (id: string) => ({
    id: constant(id),
    speed: positive,
    sailCost: amount,
    start: fc.record({ port, time: maybe(chance) }),
    ports: maybe(fc.subarray(ports)),
  });
  const base = {
    format: constant("ullage/1"),
    name: maybe(name),
    units: maybe(fc.record({ quantity: name, money: maybe(name) })),
    startDate: maybe(constant("2028-02-29")),
    horizon: constant(HORIZON),
    distances: each(ports.slice(1), (to) => fc.record({ from: constant(ports[0]), to: constant(to), miles: amount })),
  };
  const cargo = fc.record({
    ...base,
    kind: constant("cargo"),
    products: each(products, (id) => fc.record({ id: constant(id), density: maybe(positive) })),
    ports: each(ports, (id) => fc.record({ ...place(id), maxCargoIn: maybe(amount), maxCargoOut: maybe(amount) })),
    orders: each(others, (id) =>
      fc.record({
        id: constant(id),
        port,
        product,
        type: fc.constantFrom("load", "discharge"),
        quantity: positive,
        from: chance,
        until: fc.integer({ min: 1, max: HORIZON }),
        pumpRate: maybe(positive),
        minLot: maybe(constant(0.1)),
      }),
    ),
    ships: each(others, (id) =>
      fc.record({
        ...vessel(id),
        portCost: maybe(amount),
        idleCost: maybe(amount),
        capacity: positive,
        volume: maybe(positive),
        bunkerUse: maybe(amount),
      }),
    ),
    voyage: maybe(
      fc.record({
        maxPorts: fc.integer({ min: 1, max: 4 }),
        maxOrders: fc.integer({ min: 1, max: 4 }),
        maxWait: maybe(amount),
      }),
    ),
  });

  const load = fc.record({ product, quantity: constant(0.025) });
  const compartment = (id: string) =>
    fc.oneof(
      fc.record({ id: constant(id), capacity: positive, products: fc.subarray(products) }),
      fc.record({ id: constant(id), capacity: positive, load: maybe(load) }),
    );
  const stock = {
    ...base,
    kind: maybe(constant("stock")),
    products: constant(products.map((id) => ({ id }))),
    ports: each(ports, (id) =>
      fc.record({
        ...place(id),
        gap: maybe(amount),
        maxCalls: maybe(fc.nat(5)),
        slots: maybe(
          fc.subarray([
            [0, 1.5],
            [3, 3],
            [4.125, 9],
          ]),
        ),
        pumping: maybe(fc.constantFrom("sequential", "parallel")),
        hours: maybe(
          fc.record({
            open: fc.constantFrom(0, 6.5),
            close: fc.constantFrom(18, 24),
            overtimeCost: maybe(amount),
            closedDays: fc.subarray([1, 5, 6, 250]),
          }),
        ),
        tanks: each(products, tank),
      }),
    ),
    ships: each(others, (id) =>
      fc.oneof(
        fc.record({ ...vessel(id), capacity: positive, load: maybe(fc.array(load, { maxLength: 3 })) }),
        fc.record({ ...vessel(id), compartments: each(products, compartment) }),
      ),
    ),
  };
  const rates = maybe(fc.dictionary(port, fc.dictionary(product, amount, { minKeys: 1 }), { minKeys: 1 }));
  const node = (id: string) =>
    fc.record({
      id: constant(id),
      parent: constant("the root node"),
      until: constant(HORIZON),
      probability: constant(1 / products.length),
      rates,
    });
  const delays = fc.record({
    weather: fc.tuple(
      fc.record({ probability: constant(0.25), factor: constant(1.125) }),
      fc.record({ probability: constant(0.75), factor: constant(1) }),
    ),
    congestion: maybe(
      fc.dictionary(port, fc.record({ probability: chance, lambda: positive, maxWait: chance }), { minKeys: 1 }),
    ),
    shortageCost: amount,
  });
  return fc.oneof(
    cargo,
    fc.record({ ...stock, delays }),
    fc.record({ ...stock, counting: maybe(fc.constantFrom("continuous", "daily")) }),
    fc.record({
      ...stock,
      demandTree: each(products, node).map((leaves) => [{ id: "the root node", until: 7 }, ...leaves]),
    }),
  );
}

export const anyInstance = fc
  .tuple(ids(1), ids(2), ids(0))
  .chain((lists) => arbitraryDocument(...lists))
  .map((document) => parseInstance(document) as Voyaging);
