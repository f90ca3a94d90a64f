import type { Replay } from "../../../src/check/replay.ts";
import type { Network, PricingTrace } from "../../../src/teach/events.ts";
import { counted, quantity } from "../../views/format.ts";
import { amount, capitalised, day, exceeds, type Story } from "./words.ts";

export interface PricingScene {
  kind: keyof PricingTrace;
  network: Network;
  title: string;
  /** The place on the cheapest path of the node whose cost function is shown. */
  at?: number;
  /** Whether the path is being traced back, and has come as far as that node. */
  back?: boolean;
}

export function rowName(idle: Replay, kind: PricingScene["kind"], row: Network["rows"][number]): string {
  if (kind === "compartment" && !row.product) return "empty";
  return quantity(idle, row.quantity) + (row.product ? ` ${row.product}` : "");
}

export function nodeName(
  idle: Replay,
  { kind, network }: Pick<PricingScene, "kind" | "network">,
  index: number,
): string {
  const { column, row } = network.nodes[index];
  const { port, call } = network.columns[column];
  const where = port ? `call ${call} at ${port}` : column === 0 ? "the start" : "the end";
  const what = rowName(idle, kind, network.rows[row]);
  return `${where} ${kind === "tank" ? `with ${what} moved` : what === "empty" ? "with nothing aboard" : `with ${what} aboard`}`;
}

function aboutFunction(idle: Replay, name: string, { nodes, arcs }: Network, index: number): string {
  const { costs } = nodes[index];
  const [{ from, first }, { last }] = [costs[0], costs.at(-1)!];
  const lowest = costs.find((stretch) => stretch.last - last < 1e-6)!;
  const ways = arcs.filter(([, to]) => to === index).length;
  const opening = `${capitalised(name)} can be reached by ${counted(ways, "arc")}, from ${day(from)} on.`;
  if (!exceeds(first, last))
    return `${opening} Its cost function is level at ${amount(idle, last)}: more time gains nothing.`;
  return (
    `${opening} The least cost of being there by a given day falls from ${amount(idle, first)} to ` +
    `${amount(idle, last)} on ${day(lowest.first - last < 1e-6 ? lowest.from : lowest.until)}. The function has ${counted(costs.length, "straight piece")}.`
  );
}

function chapter(idle: Replay, base: PricingScene, introduction: string, column: string): Story<PricingScene> {
  const { network } = base;
  const { path, cost, threshold } = network;
  const name = (at: number): string => nodeName(idle, base, path[at].node);
  const inner = path.map((_, at) => at).slice(1, -1);
  const end = path.length - 1;
  const forward = inner.map((at) => ({ say: aboutFunction(idle, name(at), network, path[at].node), at }));
  const move = (at: number): string => {
    const [here, next] = [at, at + 1].map((place) => network.rows[network.nodes[path[place].node].row]);
    if (here.product && next.product && here.product !== next.product)
      return `changes ${here.product} for ${quantity(idle, next.quantity)} of ${next.product}`;
    const change = next.quantity - here.quantity;
    const verb = base.kind === "tank" ? "moves" : change > 0 ? "loads" : "discharges";
    return change === 0 ? "moves nothing" : `${verb} ${quantity(idle, Math.abs(change))}`;
  };
  const backward = inner.toReversed().map((at) => ({
    say: `Tracing back: the piece that was used came from ${name(at)}. That call starts on ${day(path[at].time)} and ${move(at)}.`,
    at,
    back: true,
  }));
  const verdict = cost < threshold - 1e-6 ? "so it joins the master as a column" : "so it does not join the master";
  return [
    { say: `${introduction} Below are the duals for quantity and time in round ${network.round}.` },
    ...forward,
    {
      say: `Each node's function is passed on along its arcs, and the lowest pieces are kept. The cheapest of the last nodes is ${name(end)}, at ${amount(idle, cost)}.`,
      at: end,
      back: true,
    },
    ...backward,
    {
      say:
        `The path is ${column} of ${counted(inner.length, "call")}. It costs ${amount(idle, cost)}, and the master's dual for any such column is ` +
        `${amount(idle, threshold)}. Its reduced cost is ${amount(idle, cost - threshold)}, ${verdict}.`,
      at: 0,
      back: true,
    },
  ].map((step) => ({ ...base, ...step }));
}

export function pricingStory({ tank, compartment }: PricingTrace, idle: Replay): Story<PricingScene> {
  const story: Story<PricingScene> = [];
  const size = ({ nodes, arcs }: Network): string =>
    `${counted(nodes.length, "node")} and ${counted(arcs.length, "arc")}`;
  if (tank) {
    const name = `${tank.product} at ${tank.port}`;
    const introduction = `The tank of ${name} chooses its own calls in a network of ${size(tank)}. A node is a call and the quantity moved before it.`;
    story.push(
      ...chapter(
        idle,
        { kind: "tank", network: tank, title: `Tank network: ${name}` },
        introduction,
        "a tank's sequence",
      ),
    );
  }
  if (compartment) {
    const { ship, capacity } = compartment;
    const name = `${ship}'s ${compartment.compartment ? `compartment “${compartment.compartment}”` : "hold"}`;
    const introduction = `${name}, of ${quantity(idle, capacity)}, has a network of ${size(compartment)}. A node is a call and what is aboard on arrival.`;
    const base: PricingScene = { kind: "compartment", network: compartment, title: `Compartment network: ${name}` };
    story.push(...chapter(idle, base, introduction, "a compartment's schedule"));
  }
  return story;
}
