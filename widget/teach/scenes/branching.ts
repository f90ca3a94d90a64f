import { html, nothing, svg, type TemplateResult } from "lit";
import type { BranchingTrace, TreeNode } from "../../../src/teach/events.ts";
import { panel } from "../../views/panel.ts";
import { type BranchingScene, decisionsAt } from "../stories/branching.ts";
import { signedFigure } from "../stories/words.ts";
import { chartOf, mixTable } from "./routes.ts";
import { drawing, type Stage } from "./stage.ts";

const [PITCH, ROW] = [112, 82];
const LONGEST_BRIEF = 30;

const FATES: Record<Exclude<TreeNode["fate"], "split">, string> = {
  plan: "✓ a plan",
  bound: "✕ too dear",
  infeasible: "✕ no plan",
  dropped: "✕ not solved",
  stuck: "? unsettled",
};

/** A node, or with no `index` a child that the lesson never comes to. */
interface Spot {
  index?: number;
  x: number;
  y: number;
  children: Spot[];
}

/** The whole tree is laid out at once, so that nothing moves as it grows. */
function layOutTree(nodes: readonly TreeNode[]): { root: Spot; width: number; height: number } {
  let [leaves, deepest] = [0, 0];
  const place = (index: number | undefined, depth: number): Spot => {
    const childAt = (side: number): number | undefined => {
      const found = nodes.findIndex(({ parent }) => parent?.node === index && parent?.side === side);
      return found < 0 ? undefined : found;
    };
    const children =
      index !== undefined && nodes[index].question ? [0, 1].map((side) => place(childAt(side), depth + 1)) : [];
    deepest = Math.max(deepest, depth);
    const x = children.length > 0 ? (children[0].x + children[1].x) / 2 : PITCH * (0.6 + leaves++);
    return { index, x, y: 20 + ROW * depth, children };
  };
  const root = place(0, 0);
  return { root, width: PITCH * (leaves + 0.2), height: ROW * deepest + 62 };
}

function treeDrawing({ nodes }: BranchingTrace, { node: now, phase }: BranchingScene): TemplateResult {
  const { root, width, height } = layOutTree(nodes);
  const draw = ({ index, x, y, children }: Spot): unknown => {
    const box = svg`<rect x=${x - 47} y=${y - 16} width="94" height="32" rx="8" />`;
    if (index === undefined || index > now)
      return svg`<g class="branch open">${box}<text x=${x} y=${y + 5}>open</text></g>`;
    const { fate, bound, question } = nodes[index];
    const split = question && (index < now || phase !== "solved");
    const brief =
      split &&
      (question.brief.length > LONGEST_BRIEF ? `${question.brief.slice(0, LONGEST_BRIEF - 1)}…` : question.brief);
    const edge = (child: Spot, side: number): unknown =>
      svg`<path class="edge" d="M${x},${y + 38}v6H${child.x}V${child.y - 16}" />
        <text class="answer" text-anchor=${side ? "start" : "end"} x=${child.x + (side ? 6 : -6)} y=${child.y - 21}>${question!.answers[side]}</text>
        ${draw(child)}`;
    return svg`${split ? children.map(edge) : nothing}
      <g class="branch ${fate} ${index === now && phase !== "end" ? "now" : ""}">
        ${box}
        <text x=${x} y=${y + 6}><tspan class="tick">${index + 1}:</tspan> <tspan class="name">${fate === "infeasible" ? "∞" : signedFigure(bound)}</tspan></text>
        <text class="fate" x=${x} y=${y + 33}>${fate === "split" ? brief || nothing : FATES[fate]}</text>
      </g>`;
  };
  const least = Math.max(width, 560);
  return drawing(
    `The tree, with ${now + 1} of its nodes`,
    least,
    height,
    svg`<g transform="translate(${(least - width) / 2})">${draw(root)}</g>`,
  );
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
    ${panel("tree", "The tree, with each node's bound", standing, treeDrawing(trace, scene))}
    ${panel("solution", `Node ${index + 1}`, mix.length > 0 ? "how often each leg is sailed" : nothing, solution)}
  </div>`;
}
