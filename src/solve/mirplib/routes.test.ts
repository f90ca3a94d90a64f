import { expect, it } from "vitest";
import { sampleMirplib } from "../../testing/mirplib-sample.ts";
import { Board } from "../run/board.ts";
import { networkOf } from "./network.ts";
import { bestRoutes, scheduleOf } from "./routes.ts";

const lot = (port, period, quantity) => ({ port, period, quantity });
const routes = [[lot(0, 0, 100), lot(1, 2, 60), lot(1, 4, 40)], [lot(0, 1, 100)]];

it("buys on the spot market before a tank runs dry, where a period's limit is too low", () => {
  const instance = { ...sampleMirplib(1), spotTotalLimit: 2 };
  instance.ports[2].stock = 42;
  const { spot } = scheduleOf(networkOf(instance), routes);
  expect(spot.map(({ port, period, quantity }) => [port, period, quantity])).toEqual([
    ["South", 3, 2],
    ["South", 4, 5],
    ["South", 5, 5],
  ]);
});

it("reads back the routes of a plan that the checker has passed", () => {
  const instance = sampleMirplib(1);
  const [network, board] = [networkOf(instance), new Board(instance)];
  expect(board.offer(scheduleOf(network, routes)).violations).toEqual([]);
  expect(bestRoutes(network, board)).toEqual(routes);
});
