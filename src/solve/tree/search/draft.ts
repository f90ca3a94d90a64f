import type { Random } from "../../random.ts";
import { typicalCallCost } from "../../stock/problem.ts";
import { cycleOf } from "../../stock/search/habits.ts";
import type { TreeProblem } from "../stages.ts";
import { Simulation } from "./simulate.ts";
import { type Outcome, retimed, type Route, type Span, spansOf, type Stop } from "./spans.ts";

/** A plan as it once stood, by span. */
export interface Snapshot {
  routes: (readonly Route[])[];
  cost: number;
  violation: number;
}

export function isBetter(a: Omit<Snapshot, "routes">, b: Omit<Snapshot, "routes">): boolean {
  return a.violation < b.violation - 1e-9 || (a.violation <= b.violation && a.cost < b.cost - 1e-6);
}

/** The plan being worked on. A move edits it, has the spans that it touches played again, and is kept or undone. */
export class Draft {
  readonly simulation: Simulation;
  readonly spans: Span[];
  readonly cycle: number;
  /** The cost of a typical call. */
  readonly scale: number;
  /** Of the spans in play, before the present move. */
  cost = 0;
  violation = 0;
  /** How many calls have been played. It is the search's measure of work. */
  work = 0;
  readonly replayed: Span[] = [];
  private readonly edited: Span[] = [];
  /** All spans that the move has touched lie between these. */
  private first = Infinity;
  private end = 0;

  constructor(
    readonly problem: TreeProblem,
    readonly random: Random,
  ) {
    this.simulation = new Simulation(problem);
    this.cycle = cycleOf(problem, ({ index }) => problem.stages[0].useful[index], 100);
    this.scale = typicalCallCost(problem);
    this.spans = spansOf(problem, this.cycle, this.simulation.state.buffer.length);
  }

  private touch(span: Span): void {
    span.stale = true;
    this.first = Math.min(this.first, span.index);
    this.end = Math.max(this.end, span.end);
  }

  set(span: Span, ship: number, route: Route): void {
    if (!span.former) {
      span.former = span.routes;
      this.edited.push(span);
    }
    span.routes = span.routes.with(ship, route);
    this.touch(span);
  }

  replace(span: Span, ship: number, position: number, stop: Stop): void {
    this.set(span, ship, span.routes[ship].with(position, stop));
  }

  /** Replaces `count` stops. Time for the new ones is mostly found by bringing the earlier ones forward. */
  splice(span: Span, ship: number, position: number, count: number, stops: readonly Stop[]): void {
    const route = span.routes[ship].toSpliced(position, count, ...stops);
    this.set(span, ship, route);
    const kept = Math.min(route.length - 1, position + stops.length - (this.random.chance(0.7) ? 0 : 1));
    if (stops.length > 0) this.hasten(span, ship, kept, route[kept].time);
  }

  /** Brings a stop forward to a time, and those before it as far as that takes. */
  hasten(span: Span, ship: number, position: number, time: number): void {
    const { days } = this.problem.ships[ship];
    const route = span.routes[ship].slice();
    let due = time;
    for (let i = position; i >= 0; i--) {
      if (i < position) due -= route[i].length + days[route[i].port][route[i + 1].port];
      if (route[i].time > due) route[i] = retimed(route[i], due);
      due = route[i].time;
    }
    this.set(span, ship, route);
    const { parent } = span;
    const last = parent?.routes[ship].at(-1);
    if (!last || !parent?.editable) return;
    due -= last.length + days[last.port][route[0].port];
    if (due < last.time - 1e-9 && this.random.chance(0.5))
      this.hasten(parent, ship, parent.routes[ship].length - 1, due);
  }

  /** The port that the ship comes from, to the stop at `position`. */
  portBefore(span: Span, ship: number, position: number): number {
    if (position > 0) return span.routes[ship][position - 1].port;
    const { parent } = span;
    return parent ? this.portBefore(parent, ship, parent.routes[ship].length) : this.problem.ships[ship].startPort;
  }

  private before(span: Span): Outcome {
    return span.replayed ? span.spare : span.outcome;
  }

  private fine(span: Span, { violation }: Outcome): number {
    return span.weight * span.penalty * this.scale * violation;
  }

  /** What the span's legs and fees have risen by. */
  private travelGrowth(span: Span): number {
    const { ships, ports } = this.problem;
    let travel = 0;
    for (let s = 0; s < ships.length; s++) {
      let from = this.portBefore(span, s, 0);
      for (const { port } of span.routes[s]) {
        travel += ports[port].fee + ships[s].sailCost * ships[s].days[from][port];
        from = port;
      }
    }
    return span.weight * (travel - this.before(span).travel);
  }

  /** How much the move may spend on faults, by a hopeful estimate of its cost that needs no simulation. */
  allowance(limit: number): number {
    let allowance = limit;
    for (const span of this.edited) {
      const { handling, turns } = this.before(span);
      allowance += (span.weight * Math.abs(handling)) / Math.max(1, turns) - this.travelGrowth(span);
      for (const child of span.ahead) if (!child.former) allowance -= this.travelGrowth(child);
    }
    if (this.violation > 0)
      for (let i = this.first; i < this.end; i++) allowance += this.fine(this.spans[i], this.before(this.spans[i]));
    return allowance;
  }

  /** A change to a ship's first call decides whether it can sail blind out of the spans above. */
  private touchHeadings(span: Span): void {
    for (let s = 0; span.parent && s < span.routes.length; s++)
      for (let below = span, port = span.firstPort(s); below.parent; below = below.parent) {
        const above = below.parent;
        port = above.heading(s, below, port);
        if (Number(above.inner || port >= 0) !== above.outcome.blind[s]) this.touch(above);
        if (above.routes[s].length > 0) break;
      }
  }

  /** Plays the stale spans, and returns the rise in the score. Stops with `Infinity` once faults pass the allowance. */
  evaluate(allowance: number): number {
    for (const span of this.edited) this.touchHeadings(span);
    let [fines, rise] = [0, 0];
    for (let i = this.first; i < this.end; i++) {
      const span = this.spans[i];
      if (span.stale) {
        if (!span.replayed) {
          [span.outcome, span.spare] = [span.spare, span.outcome];
          span.replayed = true;
          this.replayed.push(span);
        }
        this.simulation.play(span);
        this.work += span.outcome.turns + 2;
        span.stale = false;
        for (const child of span.ahead) child.stale = true;
      }
      if (!span.replayed) continue;
      const { outcome, spare } = span;
      if ((fines += this.fine(span, outcome)) > allowance) return Infinity;
      rise +=
        span.weight * (outcome.travel + outcome.handling - spare.travel - spare.handling) - this.fine(span, spare);
    }
    return rise + fines;
  }

  /** The stops take the times that they really got, so that a later move elsewhere does not shift them. */
  private anchor(span: Span): void {
    const { steps, turns } = span.outcome;
    const routes = span.routes.slice() as Stop[][];
    for (let turn = 0; turn < turns; turn++) {
      const { ship, position, start, end } = steps[turn];
      const { port, time, length, amounts } = routes[ship][position];
      if (Math.abs(time - start) + Math.abs(end - start - length) < 1e-9) continue;
      if (routes[ship] === span.routes[ship]) routes[ship] = routes[ship].slice();
      routes[ship][position] = { port, time: start, length: end - start, amounts };
    }
    span.routes = routes;
  }

  keep(): void {
    for (const span of this.replayed) {
      const { outcome, spare } = span;
      this.cost += span.weight * (outcome.travel + outcome.handling - spare.travel - spare.handling);
      this.violation += outcome.violation - spare.violation;
      this.anchor(span);
    }
    if (this.violation < 1e-10) this.violation = 0;
    this.forget();
  }

  undo(): void {
    for (const span of this.edited) span.routes = span.former!;
    for (const span of this.replayed) [span.outcome, span.spare] = [span.spare, span.outcome];
    for (let i = this.first; i < this.end; i++) this.spans[i].stale = false;
    this.forget();
  }

  private forget(): void {
    while (this.edited.length > 0) this.edited.pop()!.former = undefined;
    while (this.replayed.length > 0) this.replayed.pop()!.replayed = false;
    this.first = Infinity;
    this.end = 0;
  }

  /** It holds the routes as they were played, not as they were anchored, so that restoring it gives the same again. */
  snapshot(): Snapshot {
    const routes = this.spans.map((span) => (span.weight > 0 ? span.outcome.routes : span.routes));
    return { routes, cost: this.cost, violation: this.violation };
  }

  /** Plays every span that is in play afresh, with these routes. Call it too after changing which are in play. */
  restore(routes = this.snapshot().routes): void {
    this.cost = this.violation = 0;
    for (const span of this.spans) {
      const { parent } = span;
      span.routes = routes[span.index];
      // A scenario with no chance must still keep the rules.
      const chance = ({ stage }: Span): number => stage.weight + 1e-4 * (parent?.stage.weight ?? 0) + 1e-12;
      const beside = parent?.ahead.reduce((sum, other) => sum + chance(other), 0) ?? 0;
      span.weight = !parent ? 1 : parent.ahead.includes(span) ? (parent.weight * chance(span)) / beside : 0;
    }
    for (const span of this.spans) {
      if (span.weight === 0) continue;
      this.simulation.play(span);
      const { travel, handling, violation, turns } = span.outcome;
      this.work += turns + 2;
      this.cost += span.weight * (travel + handling);
      this.violation += violation;
      this.anchor(span);
    }
  }
}
