import type { Replay } from "../../../src/check/replay.ts";
import type { BranchingTrace, TreeNode } from "../../../src/teach/events.ts";
import { counted, hundredths } from "../../views/format.ts";
import { amount, capitalised, exceeds, limitsNote, type Story } from "./words.ts";

export interface BranchingScene {
  node: number;
  phase: "solved" | "split" | "end";
}

/** The decisions that lead to a node, from the root down. */
export function decisionsAt(
  nodes: readonly TreeNode[],
  index: number,
): { subject: string; brief: string; answer: string }[] {
  const { parent } = nodes[index];
  if (!parent) return [];
  const question = nodes[parent.node].question!;
  return [...decisionsAt(nodes, parent.node), { ...question, answer: question.answers[parent.side] }];
}

/** A share that would round to a whole number keeps more digits, or there would seem to be nothing to branch on. */
const fraction = (value: number): string =>
  Number.isInteger(Number(value.toFixed(2))) ? value.toFixed(5) : hundredths(value);

const inWords = (answer: string): string => answer.replace("≤", "at most").replace("≥", "at least");

function aboutNode(idle: Replay, { nodes }: BranchingTrace, index: number): string {
  const { fate, bound, mix, incumbent, question, parent } = nodes[index];
  const decision = decisionsAt(nodes, index).at(-1);
  const name = decision
    ? `Node ${index + 1} is node ${parent!.node + 1} with “${decision.brief}” set to ${inWords(decision.answer)}.`
    : "Node 1 is the root, where nothing is decided.";
  const [cost, best] = [amount(idle, bound), amount(idle, incumbent ?? NaN)];
  const outcomes: Record<TreeNode["fate"], () => string> = {
    split: () =>
      `Column generation gives a bound of ${cost} from ${counted(mix.length, "column")}. ` +
      `That is no plan yet: ${question!.subject} is ${fraction(question!.value)}.`,
    plan: () =>
      `Each ship's columns share one route, so their mix is a plan. At ${best} it is the best so far, and the node needs no children.`,
    bound: () =>
      `Its bound reaches ${cost}, and a plan for ${best} is known. Nothing below it can be cheaper, so it is pruned.`,
    infeasible: () => "No mix of schedules keeps the tanks within their limits under its decisions, so it is pruned.",
    dropped: () =>
      `It inherits a bound of ${cost}, and a plan for ${best} has been found since. It is pruned without being solved.`,
    stuck: () => `The solver can neither split it nor make a plan of it, so its bound of ${cost} stays in the tree's.`,
  };
  return `${name} ${outcomes[fate]()}`;
}

function aboutSplit({ question }: TreeNode, index: number): string {
  const { subject, value, answers } = question!;
  const [one, other] = answers.map((answer) => ({ no: "none", yes: "all" })[answer] ?? inWords(answer));
  return (
    `${capitalised(subject)} must be ${one} or ${other}, so node ${index + 1} is split in two. ` +
    `Every plan is in one child or the other, and the solution with ${fraction(value)} is in neither.`
  );
}

function ending(idle: Replay, trace: BranchingTrace): string {
  const { nodes, incumbent, proved, closed } = trace.end;
  const unseen = nodes - trace.nodes.length;
  const lead = unseen > 0 ? `The search goes on for ${counted(unseen, "more node")}. ` : "";
  if (closed && incumbent !== undefined) {
    const root = trace.nodes[0].bound;
    const rise = exceeds(proved, root) ? `has risen from ${amount(idle, root)} to` : "is";
    return `${lead}No node is left open after ${counted(nodes, "node")}. The bound ${rise} ${amount(idle, proved)}, the cost of the best plan, so that plan is ${trace.ownLimits.length > 0 ? "the best in the tree" : "optimal"}.${limitsNote(trace)}`;
  }
  const plan = incumbent === undefined ? "no plan of its own" : `a plan for ${amount(idle, incumbent)}`;
  return `${lead}The lesson stops there, with a bound of ${amount(idle, proved)} and ${plan}. The gap is still open.${limitsNote(trace)}`;
}

export function branchingStory(trace: BranchingTrace, idle: Replay): Story<BranchingScene> {
  const story: Story<BranchingScene> = [];
  trace.nodes.forEach((entry, node) => {
    story.push({ say: aboutNode(idle, trace, node), node, phase: "solved" });
    if (entry.question) story.push({ say: aboutSplit(entry, node), node, phase: "split" });
  });
  return [...story, { say: ending(idle, trace), node: trace.nodes.length - 1, phase: "end" }];
}
