// Numbers and times, for people.

/** Samples a second. */
export const RATE = 16000;

/** @param {number} number */
export const whole = (number) => number.toLocaleString("en");

/** @param {number} number @param {string} noun */
export const count = (number, noun) => `${whole(number)} ${noun}${Math.abs(number) === 1 ? "" : "s"}`;

/** @param {number} number In percent. */
export const percent = (number) => `${number.toFixed(number < 10 ? 1 : 0)}%`;

/** @param {number} seconds */
export function duration(seconds) {
  const [amount, unit] = seconds >= 3600 ? [seconds / 3600, "h"] : seconds >= 60 ? [seconds / 60, "min"] : [seconds, "s"];
  return `${amount >= 100 ? whole(Math.round(amount)) : amount.toFixed(1)} ${unit}`;
}

/** A place in a recording, as 1:02.5. @param {number} sample */
export function clock(sample, digits = 1) {
  const seconds = Number((sample / RATE).toFixed(digits));
  return `${Math.floor(seconds / 60)}:${(seconds % 60).toFixed(digits).padStart(digits ? digits + 3 : 2, "0")}`;
}

/** @param {Interval | null | undefined} interval */
export const estimate = (interval) => (typeof interval?.estimate === "number" ? percent(interval.estimate) : "–");

/** @param {Interval | null | undefined} interval */
export const range = (interval) =>
  typeof interval?.low === "number" && interval.high !== null ? `${percent(interval.low)} to ${percent(interval.high)}` : "";
