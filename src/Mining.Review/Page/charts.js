// Bars, intervals and a histogram, as plain elements that a screen reader can read as text.

import { h, lay } from "./dom.js";
import { count, estimate, range } from "./format.js";

/** @param {number} share From 0 to 1. */
export const bar = (share, className = "") => h("div", `track ${className}`, lay(h("div", "bar"), 0, Math.min(1, share || 0)));

/** @param {{ name: Child, share: number, value: string }[]} rows */
export function bars(rows) {
  return rows.length === 0
    ? h("p", "faint", "None yet.")
    : h(
        "div",
        "bars",
        rows.map(({ name, share, value }) => [h("div", "name", name), bar(share), h("div", "value", value)]),
      );
}

/** The end of a scale that holds all the intervals. @param {(Interval | null)[]} intervals */
export const scaleOf = (intervals) => 1.05 * Math.max(1, ...intervals.map((one) => one?.high ?? one?.estimate ?? 0));

/** A dot on a whisker, and the same in words. @param {Interval | null} interval @param {number} scale */
export function whisker(interval, scale, className = "") {
  const at = interval?.estimate ?? null;
  return h(
    "div",
    `whisker ${className}`,
    h("b", {}, estimate(interval)),
    h(
      "div",
      "axis",
      at !== null && [
        lay(h("div", "reach"), (interval?.low ?? at) / scale, (interval?.high ?? at) / scale),
        lay(h("div", "dot"), at / scale, at / scale),
      ],
    ),
    h("span", "faint", range(interval)),
  );
}

/** @param {Total[]} lengths Each key is a number of whole seconds. */
export function histogram(lengths) {
  const bySecond = new Map(lengths.map((total) => [Number(total.key), total.segments]));
  const [longest, most] = [Math.max(9, ...bySecond.keys()), Math.max(1, ...bySecond.values())];
  const columns = Array.from({ length: longest + 1 }, (_, second) => {
    const segments = bySecond.get(second) ?? 0;
    const column = h("div", "bar");
    column.style.height = `${(100 * segments) / most}%`;
    const title = `From ${second} s: ${count(segments, "segment")}`;
    return h(
      "div",
      { title, role: "img", ariaLabel: title },
      column,
      second % (longest > 15 ? 5 : 2) === 0 && h("span", {}, `${second} s`),
    );
  });
  return h("div", "histogram", columns);
}

/** @param {string} name @param {string} value @param {Child} note @param {string} href */
export const tile = (name, value, note, href) =>
  h("a", { className: "panel tile", href }, h("span", {}, name), h("strong", {}, value), h("span", "faint", note));
