// A random sample of accepted segments, and the error rate that the verdicts on it give.

import { get } from "../api.js";
import { showQueue } from "../card/queue.js";
import { scaleOf, whisker } from "../charts.js";
import { empty, h } from "../dom.js";
import { count, whole } from "../format.js";

/** @type {View} */
export const audit = (root, _query, signal) =>
  showQueue(root, signal, {
    pile: () => get("audit"),
    heading,
    whenEmpty: ({ measured }) =>
      measured.segments + measured.skipped > 0
        ? empty("The audit is complete", h("p", {}, "You have heard all that this round accepted."))
        : empty("Nothing to audit", h("p", {}, "No round has accepted a segment yet. Call 'mining run' first.")),
    inAudit: true,
  });

/** @param {Answers["audit"]} audit */
function heading({ measured, estimate }) {
  const scale = scaleOf([measured, estimate]);
  const { errors, words, segments } = measured;
  const sample = `${count(errors, "error")} in ${count(words, "word")} of ${count(segments, "segment")}`;
  return h(
    "div",
    "heading",
    h("div", {}, h("h1", {}, "Is every word right?"), h("p", "faint", "Drawn at random. Mend or mark each wrong word.")),
    h(
      "div",
      "panel rates",
      h("span", {}, "You measured"),
      whisker(measured, scale, "measured"),
      h("span", {}, "Mining estimates"),
      whisker(estimate, scale),
      h("p", "faint", sample, measured.skipped > 0 && `, ${whole(measured.skipped)} skipped`, ". Intervals are 90%."),
    ),
  );
}
