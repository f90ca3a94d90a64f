/** A small case of each kind, to be typed over. The ports are real, and the figures invented. */
import type { Kind, Tables } from "./table.ts";
import { EMPTY_TABLES } from "./tables.ts";

const settings = { name: "My fleet", quantityUnit: "t", moneyUnit: "EUR" };
const ports = [
  { id: "Rotterdam", lat: "51.95", lon: "4.13", fee: "4000" },
  { id: "Aberdeen", lat: "57.14", lon: "-2.07", fee: "2500" },
  { id: "Esbjerg", lat: "55.46", lon: "8.43", fee: "2000" },
];
const ship = { id: "Tern", speed: "12", sailCost: "9000", startPort: "Rotterdam" };
const common = {
  ...EMPTY_TABLES,
  products: [{ id: "diesel" }, { id: "petrol" }],
  ports,
  distances: [{ from: "Rotterdam", to: "Aberdeen", miles: "390" }],
};
const pump = { pumpRate: "9600" };

export const TEMPLATES: Record<Kind, Tables> = {
  stock: {
    ...common,
    settings: [{ ...settings, horizon: "14" }],
    tanks: [
      { port: "Rotterdam", product: "diesel", role: "supply", ...pump },
      { port: "Rotterdam", product: "petrol", role: "supply", ...pump },
      {
        port: "Aberdeen",
        product: "diesel",
        role: "demand",
        stock: "2400",
        rate: "300",
        min: "500",
        max: "5000",
        ...pump,
      },
      {
        port: "Esbjerg",
        product: "petrol",
        role: "demand",
        stock: "1500",
        rate: "150",
        min: "300",
        max: "3000",
        ...pump,
      },
    ],
    ships: [{ ...ship, capacity: "4000" }],
  },
  cargo: {
    ...common,
    settings: [{ ...settings, horizon: "14", kind: "cargo" }],
    orders: [
      {
        id: "L1",
        port: "Rotterdam",
        product: "diesel",
        type: "load",
        quantity: "2500",
        from: "0",
        until: "3",
        ...pump,
      },
      {
        id: "L2",
        port: "Rotterdam",
        product: "petrol",
        type: "load",
        quantity: "1200",
        from: "0",
        until: "3",
        ...pump,
      },
      {
        id: "D1",
        port: "Aberdeen",
        product: "diesel",
        type: "discharge",
        quantity: "2500",
        from: "2",
        until: "6",
        ...pump,
      },
      {
        id: "D2",
        port: "Esbjerg",
        product: "petrol",
        type: "discharge",
        quantity: "1200",
        from: "4",
        until: "9",
        ...pump,
      },
    ],
    ships: [{ ...ship, capacity: "4000" }],
  },
};
