import { html, nothing, svg, type TemplateResult } from "lit";
import { ref } from "lit/directives/ref.js";
import type { BranchingTrace, TreeNode } from "../../../src/teach/events.ts";
import { panel } from "../../views/panel.ts";
import { type BranchingScene, decisionsAt } from "../stories/branching.ts";
import { signedFigure } from "../stories/words.ts";
import { chartOf, mixTable } from "./routes.ts";
import { drawing, type Stage } from "./stage.ts";

/** Half the width of a leaf, and of a node with its question. */
const [LEAF, FORK] = [54, 92];
const ROW = 84;
const LONGEST_BRIEF = 30;

const FATES: Record<Exclude<TreeNode["fate"], "split">, string> = {
  plan: "✓ a plan",
  bound: "✕ no better",
  infeasible: "✕ no plan",
  dropped: "✕ not solved",
  stuck: "? unsettled",
};

/** A node, or with no `index` a child that the lesson never comes to. */
interface Spot {
  index?: number;
  children: Spot[];
  /** How far to each side of it its children stand. */
  spread: number;
  /** By depth below it, how far its subtree reaches to the left and to the right. */
  outline: [left: number, right: number][];
}

/** The whole tree is laid out at once, so that nothing moves as it grows. Subtrees stand as close as they can. */
function layOutTree(nodes: readonly TreeNode[], index: number | undefined): Spot {
  if (index === undefined || !nodes[index].question)
    return { index, children: [], spread: 0, outline: [[-LEAF, LEAF]] };
  const children = [0, 1].map((side) => {
    const child = nodes.findIndex(({ parent }) => parent?.node === index && parent.side === side);
    return layOutTree(nodes, child < 0 ? undefined : child);
  });
  const [left, right] = children.map(({ outline }) => outline);
  const spread = Math.max(...left.slice(0, right.length).map(([, reach], depth) => reach - right[depth][0])) / 2;
  const below = Array.from({ length: Math.max(left.length, right.length) }, (_, depth): [number, number] => [
    depth < left.length ? left[depth][0] - spread : right[depth][0] + spread,
    depth < right.length ? right[depth][1] + spread : left[depth][1] - spread,
  ]);
  return { index, children, spread, outline: [[-FORK, FORK], ...below] };
}

/** Scrolls a tree that is too wide for its panel to the node in hand. Not scrollIntoView, which would move the page too. */
function reveal(node?: Element): void {
  requestAnimationFrame(() => {
    const frame = node?.closest(".drawing");
    if (!node || !frame) return;
    const [inner, outer] = [node, frame].map((element) => element.getBoundingClientRect());
    if (inner.left < outer.left || inner.right > outer.right)
      frame.scrollLeft += inner.left - outer.left - outer.width / 2;
  });
}

function treeDrawing({ nodes }: BranchingTrace, { node: now, phase }: BranchingScene): TemplateResult {
  const root = layOutTree(nodes, 0);
  const draw = ({ index, children, spread }: Spot, x: number, y: number): unknown => {
    const box = svg`<rect x=${x - 47} y=${y - 16} width="94" height="32" rx="8" />`;
    if (index === undefined || index > now)
      return svg`<g class="subproblem open">${box}<text x=${x} y=${y + 5}>open</text></g>`;
    const { fate, bound, question } = nodes[index];
    const split = question && (index < now || phase !== "solved");
    const brief =
      split &&
      (question.brief.length > LONGEST_BRIEF ? `${question.brief.slice(0, LONGEST_BRIEF - 1)}…` : question.brief);
    const edge = (child: Spot, side: number): unknown => {
      const over = side ? x + spread : x - spread;
      return svg`<path class="edge" d="M${x},${y + 39}v6H${over}V${y + ROW - 16}" />
        <text class="answer" text-anchor=${side ? "start" : "end"} x=${over + (side ? 6 : -6)} y=${y + ROW - 21}>${question!.answers[side]}</text>
        ${draw(child, over, y + ROW)}`;
    };
    return svg`${split ? children.map(edge) : nothing}
      <g class="subproblem ${fate} ${index === now && phase !== "end" ? "current" : ""}" ${index === now ? ref(reveal) : nothing}>
        ${box}
        <text x=${x} y=${y + 6}><tspan class="tick">${index + 1}:</tspan> <tspan class="name">${fate === "infeasible" ? "∞" : signedFigure(bound)}</tspan></text>
        <text class="fate" x=${x} y=${y + 33}>${fate === "split" ? brief || nothing : FATES[fate]}</text>
      </g>`;
  };
  const [left, right] = [Math.min(...root.outline.flat()), Math.max(...root.outline.flat())];
  const width = Math.max(right - left + 20, 560);
  const height = ROW * root.outline.length - 20;
  return drawing(`The tree, with ${now + 1} of its nodes`, width, height, draw(root, (width - left - right) / 2, 20));
}

export function branchingScene(trace: BranchingTrace, scene: BranchingScene, { idle }: Stage): TemplateResult {
  const { nodes } = trace;
  const ended = scene.phase === "end";
  const index = ended
    ? Math.max(
        0,
        nodes.findLastIndex(({ fate }) => fate === "plan"),
      )
    : scene.node;
  const { mix, fate } = nodes[index];
  const { incumbent, proved } = ended ? trace.end : nodes[index];
  const standing = html`<b>Bound ${Number.isFinite(proved) ? signedFigure(proved) : "unknown"}</b>
    <b>Best plan ${incumbent === undefined ? "none yet" : signedFigure(incumbent)}</b>`;
  const decisions = decisionsAt(nodes, index).map(({ brief, answer }) => html`<li>${brief} <b>${answer}</b></li>`);
  const why = fate === "dropped" ? "It was never solved." : "It was pruned before it had a solution.";
  const solution = html`<ul class="decisions" aria-label="Decisions">
      ${decisions}
    </ul>
    ${mix.length > 0 ? [chartOf(idle, mix), mixTable(idle, mix)] : html`<p class="muted">${why}</p>`}`;
  return html`<div class="scene branching">
    ${panel("search-tree", "The tree, with each node's bound", standing, treeDrawing(trace, scene))}
    ${panel("solution", `Node ${index + 1}`, mix.length > 0 ? "how often each leg is sailed" : nothing, solution)}
  </div>`;
}
