import { expect, test } from "vitest";
import { fixture } from "../../testing/stock-instances.ts";
import { solve } from "../solve.ts";
import { SolveError, solveOn } from "./pool.ts";

const { instance, plan: reference } = fixture("stock-1");
const forever = new Promise(() => {});

/** Lanes that each run a script, and note what they hear and whether they were closed. */
function scripted(...scripts) {
  const lanes = scripts.map((script) => ({ heard: [], closed: false, script }));
  const waiting = [...lanes];
  const openLane = () => {
    const lane = waiting.shift();
    return {
      run: (_, report) => Promise.resolve().then(() => lane.script(report)),
      hear: (news) => lane.heard.push(news),
      close: () => (lane.closed = true),
    };
  };
  return { lanes, platform: { cores: scripts.length, openLane } };
}

test("passes plans between lanes, adds up their counts, and ends all once the gap closes", async () => {
  const { lanes, platform } = scripted(
    (report) => (report({ schedule: reference, stats: { nodes: 2 } }), forever),
    (report) => (report({ bound: reference.cost, stats: { nodes: 3 } }), forever),
  );
  expect(await solveOn(platform, instance)).toMatchObject({ status: "optimal", stats: { nodes: 5 } });
  expect(lanes[1].heard[0].schedule.ships).toHaveLength(2);
  expect(lanes.map(({ closed }) => closed)).toEqual([true, true]);
});

test("takes no plan that breaks a rule, and no bound that a checked plan disproves", async () => {
  const broken = scripted((report) => report({ schedule: { ships: reference.ships.slice(1) } }));
  expect((await solveOn(broken.platform, instance)).status).toBe("unknown");
  const disproved = await solveOn(
    scripted((report) => report({ schedule: reference, bound: 2 * reference.cost })).platform,
    instance,
  );
  expect([disproved.status, disproved.bound]).toEqual(["feasible", undefined]);
});

test("calls a plan optimal only within 0.01% of the bound", async () => {
  const statusAt = async (share) =>
    (
      await solveOn(
        scripted((report) => report({ schedule: reference, bound: share * reference.cost })).platform,
        instance,
      )
    ).status;
  expect([await statusAt(0.99991), await statusAt(0.99989)]).toEqual(["optimal", "feasible"]);
});

test("keeps the best plan when aborted, when a lane hangs, and when one crashes", async () => {
  const planThen = (rest) => scripted((report) => (report({ schedule: reference }), rest())).platform;
  const stop = new AbortController();
  expect(
    (
      await solveOn(
        planThen(() => forever),
        instance,
        { signal: stop.signal, onProgress: () => stop.abort() },
      )
    ).status,
  ).toBe("feasible");
  expect(
    (
      await solveOn(
        planThen(() => forever),
        instance,
        { timeLimit: 0.01 },
      )
    ).status,
  ).toBe("feasible");
  const error = await solveOn(
    planThen(() => Promise.reject(new Error("trap"))),
    instance,
  ).catch((caught) => caught);
  expect(error).toBeInstanceOf(SolveError);
  expect(error).toMatchObject({ message: "The solver failed: trap", plan: { status: "feasible" } });
});

test.each([
  [{ method: "serch" }, 'Did you mean "search"?'],
  [{ method: "l-shaped" }, "l-shaped cannot take stock planning with no delays. Use auto,"],
  [{ time_limit: 1 }, 'time_limit: there is no such option. Did you mean "timeLimit"?'],
  [{ timeLimit: 0 }, "time limit: must be a number of seconds above 0."],
  [{ workers: 1.5 }, "workers: must be a whole number"],
])("refuses %j", async (options, message) => {
  await expect(solve(instance, options)).rejects.toThrow(message);
});
