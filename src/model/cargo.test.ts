import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { parseInstance } from "../io/read.ts";
import { cargoObstacles } from "./cargo-obstacles.ts";

function changed(change) {
  const instance = JSON.parse(readFileSync("fixtures/cargo-1.json", "utf8"));
  change(instance);
  return parseInstance(instance);
}

test.each([
  ['orders[0] (L1).port: there is no port "Basra". Did you mean "Basrah"?', (i) => (i.orders[0].port = "Basra")],
  ['there is no product "Brent"', (i) => (i.orders[1].product = "Brent")],
  ['"L1" is listed twice', (i) => (i.orders[1].id = "L1")],
  ["its window opens on day 25, after it closes on day 19", (i) => (i.orders[0].from = 25)],
  ["minLot (200000) is above quantity (143000)", (i) => (i.orders[0].minLot = 200000)],
  ["voyage.maxOrders: must be 1 or more", (i) => (i.voyage.maxOrders = 0)],
  ["has 501 orders, and the limit is 500", (i) => (i.orders = Array(501).fill(i.orders[0]))],
])("refuses: %s", (message, change) => {
  expect(() => changed(change)).toThrow(message);
});

test.each([
  ["unbalanced", undefined, "load 407,500 t of Oman and discharge 399,500 t", (i) => (i.orders[3].quantity = 100000)],
  ["unreachable", "L1", "The first, Bellatrix, could be there on day 15.97", (i) => (i.orders[0].until = 15)],
  [
    "unreachable",
    "D2",
    "No ship can reach Qingdao with Oman by day 25",
    (i) => Object.assign(i.orders[3], { from: 20, until: 25 }),
  ],
  ["draft", "D1", "may enter Kiire with at most 50,000 t", (i) => (i.ports[2].maxCargoIn = 50000)],
  ["draft", "L2", "may leave Mina al Fahal with at most 200,000 t", (i) => (i.ports[1].maxCargoOut = 200000)],
  ["capacity", "L2", "the one ship that can serve it in time can carry 280,000 t", (i) => i.ships.shift()],
  ["no-ship", "D1", "No ship may call at Kiire", (i) => i.ships.forEach((ship) => (ship.ports = ["Basrah"]))],
  ["horizon", "D5", "the horizon is day 47", (i) => (i.horizon = 47)],
])("explains an obstacle: %s, %s", (type, order, message, change) => {
  const found = cargoObstacles(changed(change)).find((obstacle) => obstacle.type === type && obstacle.order === order);
  expect(found?.message).toContain(message);
});
