/** Between the search's draft and itineraries. */
import { TOLERANCE } from "../../../model/limits.ts";
import type { StockSchedule } from "../../../model/plan.ts";
import { type Itinerary, itineraryOf, lengthOf, lotOf, type Transfer, type Visit } from "../itinerary.ts";
import type { Problem } from "../problem.ts";
import type { Call } from "./call.ts";
import { Draft } from "./draft.ts";
import type { Outcome } from "./outcome.ts";
import { movedBetween, spread } from "./stow.ts";

/** A visit that came from the search remembers what was asked of it, so that it can go back in as it was. */
interface Asked extends Visit {
  asked?: Pick<Call, "amounts" | "stowage">;
}

export function itineraryOfDraft({ origins, tables }: Draft): Itinerary {
  return origins.map(({ ship, next }) => {
    const levels = ship.holds.map(({ quantity }) => quantity);
    const visits: Asked[] = [];
    for (let call = next; call; call = call.next) {
      const { outcome, previous, port, amounts, stowage, locked } = call;
      const transfers = port.tanks
        .filter(({ slot }) => outcome.lots[slot] > 0)
        .map((tank): Transfer => ({
          tank,
          byHold: tables.stowed[ship.index]
            ? movedBetween(previous.outcome, outcome, ship, tank.product)
            : spread(ship, levels, tank.product, outcome.lots[tank.slot], tank.supply),
        }));
      visits.push({ port: port.index, start: outcome.start, transfers, locked, asked: { amounts, stowage } });
    }
    return visits;
  });
}

/** The schedule's visits, with those marked that the locks name. */
export function withLocks(problem: Problem, schedule: StockSchedule, locks: StockSchedule | undefined): Itinerary {
  const locked = locks && itineraryOf(problem, locks);
  return itineraryOf(problem, schedule).map((visits, s) => {
    let next = 0;
    for (const visit of visits) {
      const lock = locked?.[s][next];
      visit.locked = lock?.port === visit.port && Math.abs(lock.start - visit.start) <= TOLERANCE;
      if (visit.locked) next++;
    }
    return visits;
  });
}

/** Fills in the ship's side of a visit's outcome. */
function carry({ transfers }: Visit, before: Outcome, out: Outcome, stowed: boolean): void {
  for (const list of ["cargo", "product", "quantity"] as const)
    before[list].forEach((value, i) => (out[list][i] = value));
  for (const transfer of transfers.toSorted((a, b) => Number(a.tank.supply) - Number(b.tank.supply))) {
    const { supply, product } = transfer.tank;
    out.cargo[product] = Math.max(0, out.cargo[product] + (supply ? 1 : -1) * lotOf(transfer));
    transfer.byHold.forEach((amount, h) => {
      if (!stowed || amount === 0) return;
      const level = out.quantity[h] + (supply ? amount : -amount);
      [out.product[h], out.quantity[h]] = level > TOLERANCE ? [product, level] : [-1, 0];
    });
  }
}

/**
 * A draft whose calls go exactly as in the itinerary, until a move touches them. They are taken to keep the rules,
 * but for those that start from `doubtfulFrom` on, which are worked out anew.
 */
export function draftOf(problem: Problem, itinerary: Itinerary, frozenUntil: number, doubtfulFrom = Infinity): Draft {
  const draft = new Draft(problem, frozenUntil);
  itinerary.forEach((visits: Asked[], s) => {
    let previous = draft.origins[s];
    for (const visit of visits) {
      const port = problem.ports[visit.port];
      const out = draft.newOutcome();
      const call = draft.insert(previous, port, visit.start);
      carry(visit, previous.outcome, out, draft.tables.stowed[s]);
      out.start = visit.start;
      out.end = visit.start + lengthOf(problem, visit);
      out.cost = draft.simulation.overtime(port, out);
      const amounts = call.amounts.slice().fill(0);
      for (const transfer of visit.transfers) {
        const { slot, setupCost, unitCost } = transfer.tank;
        amounts[slot] = out.lots[slot] = lotOf(transfer);
        out.cost += setupCost + unitCost * out.lots[slot];
      }
      call.amounts = visit.asked?.amounts ?? amounts;
      call.stowage = visit.asked
        ? visit.asked.stowage
        : draft.tables.stowed[s]
          ? out.product.slice(0, call.ship.holds.length)
          : undefined;
      call.locked = visit.locked ?? false;
      previous = call;
      draft.assign(call, out);
      draft.keep();
    }
  });
  for (const { port, ahead: last } of draft.closings) {
    let call = last;
    while (call.kind === "call") call = call.ahead;
    for (call = call.behind; call.kind === "call"; call = call.behind) {
      const [before, out] = [call.ahead.outcome, call.outcome];
      port.tanks.forEach((_, t) => (out.moved[t] = before.moved[t] + out.lots[t]));
      out.calls = port.maxCalls < Infinity ? before.calls + 1 : 0;
      out.slot =
        1 + (port.slots?.findIndex(([, until], slot) => slot >= before.slot && until >= out.start - TOLERANCE) ?? -1);
    }
  }
  for (const call of draft.calls) if (call.wish >= doubtfulFrom) draft.outdate(call);
  return draft;
}
