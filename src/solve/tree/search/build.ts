import type { Steps } from "../../task.ts";
import { anneal } from "./anneal.ts";
import { type Draft, isBetter } from "./draft.ts";
import type { Span } from "./spans.ts";

/** Plans a branch from the top down. A whole tree's future is too much to anneal at once, so it looks only a little ahead. */
export class Builder {
  constructor(private readonly draft: Draft) {
    for (const span of draft.spans) span.ahead = span.children;
    draft.restore();
  }

  /** The spans in play from one downwards, as far as they begin before a time. */
  beneath(top: Span, before = Infinity): Span[] {
    const spans = this.draft.spans.slice(top.index, top.end);
    return spans.filter((span) => span === top || (span.weight > 0 && span.from < before));
  }

  /** Puts all of a span's branches in play, and beyond each one future, for as long as a tank lasts. */
  private lookAhead(top: Span): void {
    const { draft } = this;
    const { routes } = draft.snapshot();
    // A branch that is new in play starts from its neighbour's routes, which suit what comes before them.
    for (const child of top.children)
      if (top.ahead.length > 0 && !top.ahead.includes(child)) routes[child.index] = top.ahead[0].routes;
    top.ahead = top.children;
    for (let span of top.children)
      for (; span.until < top.until + draft.cycle && span.children.length > 0; span = span.ahead[0])
        if (span.ahead.length === 0) span.ahead = [draft.random.pick(span.children)];
    draft.restore(routes);
  }

  /** Any plan at all, for a tree so large that annealing every span would keep the user waiting. */
  *sketch(top: Span, moves: number): Steps {
    if (!top.parent) for (const span of this.draft.spans) span.ahead = [];
    this.lookAhead(top);
    yield* anneal(this.draft, this.beneath(top), { moves, from: 0.2, to: 0.05, untilFeasible: true });
    for (const child of top.children) yield* this.sketch(child, moves);
    if (top.children.length > 0) yield* this.mend(top, moves);
  }

  private *build(top: Span, moves: number): Steps {
    this.lookAhead(top);
    // What is decided here binds every scenario beneath, so it gets more care than a leaf.
    const leaves = this.draft.spans.slice(top.index, top.end).filter(({ children }) => children.length === 0).length;
    yield* anneal(this.draft, this.beneath(top), { moves: Math.ceil(moves * Math.sqrt(leaves)), from: 0.6, to: 0.04 });
    for (const child of top.children) yield* this.build(child, moves);
    if (top.children.length > 0) yield* this.mend(top, moves);
  }

  /** Where a branch could not be made to keep the rules, the spans above it must give way. */
  private *mend(top: Span, moves: number): Steps {
    for (let tries = 0; tries < 2; tries++) {
      const spans = this.beneath(top, top.until + 3 * this.draft.cycle);
      const faulty = spans.filter(({ outcome }) => outcome.violation > 0);
      if (faulty.length === 0) return;
      const above = new Set<Span | undefined>(
        spans.filter(({ index, end }) => faulty.some((one) => index <= one.index && one.index < end)),
      );
      const near = spans.filter((span) => above.has(span) || above.has(span.parent));
      yield* anneal(this.draft, near, { moves, from: 0.1, to: 0.05, untilFeasible: true });
    }
  }

  /** Plans a branch afresh, with `moves` for each span, and keeps the better of the two. */
  *rebuild(top: Span, moves: number): Steps {
    const { draft } = this;
    const before = draft.snapshot();
    for (const span of this.beneath(top)) span.ahead = [];
    yield* this.build(top, moves);
    const spans = this.beneath(top);
    if (spans.length > 1 && spans.length < 20)
      yield* anneal(draft, spans, { moves: Math.ceil(moves / 2), from: 0.15, to: 0.02 });
    if (isBetter(before, draft)) draft.restore(before.routes);
  }
}
