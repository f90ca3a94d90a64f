/** What the lessons' sentences share. A story turns the solver's events into steps, and draws nothing. */
import type { Replay } from "../../../src/check/replay.ts";
import type { Best, Setting } from "../../../src/teach/events.ts";
import { counted, figure, hundredths } from "../../views/format.ts";

/** Each step has its sentences, and says what is to be drawn beside them. */
export type Story<Scene> = ({ say: string } & Scene)[];

const LIST = new Intl.ListFormat("en-GB");
export const listed = (items: readonly string[]): string => LIST.format(items);

/** With a true minus sign, which can be seen from the back of a room. */
export const signedFigure = (value: number): string => figure(value).replace("-", "−");

export const amount = ({ units }: Replay, value: number): string =>
  signedFigure(value) + (units.money ? `\u00a0${units.money}` : "");

export const day = (time: number): string => `day\u00a0${hundredths(time)}`;

export const share = (part: number): string => `${figure(Number((100 * part).toFixed(1)))}%`;

export const capitalised = (text: string): string => text[0].toUpperCase() + text.slice(1);

/** Whether two costs differ by more than the solver's tolerance. */
export const exceeds = (cost: number, other: number): boolean => cost - other > 1e-5 * Math.max(1, Math.abs(other));

export const bestName = ({ proved }: Best): string => (proved ? "the optimum" : "the best plan found");

export function limitsNote({ ownLimits }: Setting): string {
  const limits = ownLimits.map(({ port, calls }) => `${counted(calls, "call")} at ${port}`);
  return limits.length > 0 ? ` The bounds are for plans with at most ${listed(limits)}.` : "";
}
