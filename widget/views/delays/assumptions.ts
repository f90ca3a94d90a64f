/** The delays that a stress test draws from: the instance's own, or else figures that the planner can adjust. */
import { html, type TemplateResult } from "lit";
import type { StressReport } from "../../../src/check/replay.ts";
import { type Congestion, congestionAt, possibleWeather, type Weather } from "../../../src/model/delays.ts";
import { numberField } from "../../tools/fields.ts";
import { counted, percent } from "../format.ts";

/** The first kind of weather is calm, and has the probability that the others leave. One congestion holds at every port. */
export interface Assumptions {
  weather: Weather[];
  congestion: Congestion;
}

export function inWords(delays: StressReport["delays"]): string {
  const kinds = possibleWeather(delays)
    .filter(({ factor }) => factor !== 1)
    .map(
      ({ probability, factor }) =>
        `${percent(Math.abs(factor - 1))} ${factor > 1 ? "longer" : "shorter"} in ${percent(probability)}`,
    );
  const queues = Object.keys(delays.congestion ?? {}).flatMap((port) => congestionAt(delays, port) ?? []);
  const chances = queues.map(({ probability }) => probability);
  const range = [...new Set([Math.min(...chances), Math.max(...chances)])].map(percent).join(" to ");
  const longest = counted(24 * Math.max(...queues.map(({ maxWait }) => maxWait)), "hour");
  return [
    kinds.length > 0 ? `All legs take ${kinds.join(", and ")} of scenarios.` : "The weather delays no ship.",
    queues.length > 0
      ? `At ${counted(queues.length, "port")}, ${range} of calls wait, for up to ${longest}.`
      : "No port is busy.",
  ].join(" ");
}

export function assumptionFields(
  { weather, congestion }: Assumptions,
  set: (changed: Assumptions) => void,
): TemplateResult {
  const [calm, ...rough] = weather;
  const kindFields = (kind: Weather, i: number): TemplateResult => {
    const change = (changes: Partial<Weather>): void => {
      const kinds = rough.with(i, { ...kind, ...changes });
      const probability = Math.max(0, 1 - kinds.reduce((sum, other) => sum + other.probability, 0));
      set({ weather: [{ ...calm, probability }, ...kinds], congestion });
    };
    const most = Number((100 * (kind.probability + calm.probability)).toFixed(6));
    return html`<fieldset>
      <legend>${i === 0 ? "Rough weather" : "Storms"}</legend>
      ${numberField("Chance, %", 100 * kind.probability, (value) => change({ probability: value / 100 }), most)}
      ${numberField("Legs longer by, %", 100 * (kind.factor - 1), (value) => change({ factor: 1 + value / 100 }), 900)}
    </fieldset>`;
  };
  const change = (changes: Partial<Congestion>): void => set({ weather, congestion: { ...congestion, ...changes } });
  return html`<details class="assumptions">
    <summary>Change these assumptions</summary>
    <div>
      ${rough.map(kindFields)}
      <fieldset>
        <legend>Waiting at a port</legend>
        ${numberField("Chance, %", 100 * congestion.probability, (value) => change({ probability: value / 100 }), 100)}
        ${numberField("Typical, hours", 24 / congestion.lambda, (hours) => change({ lambda: 24 / Math.max(hours, 1e-9) }), 2400)}
        ${numberField("Longest, hours", 24 * congestion.maxWait, (hours) => change({ maxWait: hours / 24 }), 2400)}
      </fieldset>
    </div>
  </details>`;
}
