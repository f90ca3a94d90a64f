/** Figures and times as the views show them. */
import type { Replay } from "../../src/check/replay.ts";

const LOCALE = "en-GB";
export const DAY = 86_400_000;

function numbers(options: Intl.NumberFormatOptions): (value: number) => string {
  const { format } = new Intl.NumberFormat(LOCALE, options);
  // Rounding leaves specks below zero, which would show as "-0".
  return (value) => format(value).replace(/^-(?=[0.]+%?$)/, "");
}

export const whole = numbers({ maximumFractionDigits: 0 });
const tenths = numbers({ maximumFractionDigits: 1 });
export const hundredths = numbers({ maximumFractionDigits: 2 });
export const exact = numbers({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
export const percent = numbers({ style: "percent", maximumFractionDigits: 2 });
export const seconds = (value: number): string => `${value.toFixed(1)} s`;

/** About three digits or more, whatever the size of the user's units. */
export const figure = (value: number): string =>
  Math.abs(value) >= 100 ? whole(value) : Math.abs(value) >= 10 ? tenths(value) : hundredths(value);

export const counted = (count: number, noun: string): string => `${hundredths(count)} ${noun}${count === 1 ? "" : "s"}`;

const withUnit = (value: number, unit?: string): string => (unit ? `${figure(value)}\u00a0${unit}` : figure(value));
export const quantity = ({ units }: Replay, value: number): string => withUnit(value, units.quantity);
export const money = ({ units }: Replay, value: number): string => withUnit(value, units.money);
export const distance = ({ units }: Replay, value: number): string => withUnit(value, units.distance);

export function dates(options: Intl.DateTimeFormatOptions): (date: number | Date) => string {
  return new Intl.DateTimeFormat(LOCALE, { timeZone: "UTC", ...options }).format;
}

export const fullDate = dates({ day: "numeric", month: "short", year: "numeric" });
export const shortDate = dates({ day: "numeric", month: "short" });
export const clockTime = dates({ hour: "2-digit", minute: "2-digit" });

/** `day 3.25`, or `period 12`. */
export const elapsed = ({ units }: Replay, time: number): string =>
  units.time === "period" ? `period ${Math.floor(time)}` : `day ${time.toFixed(2)}`;

/** A date and a clock time where the instance has a start date, and otherwise the time since its start. */
export function moment(replay: Replay, time: number): string {
  if (!replay.startDate) return elapsed(replay, time);
  const minute = Math.round((Date.parse(replay.startDate) + time * DAY) / 60_000) * 60_000;
  // A broken plan may name a time that no calendar has.
  return Number.isNaN(new Date(minute).getTime()) ? elapsed(replay, time) : `${shortDate(minute)} ${clockTime(minute)}`;
}
