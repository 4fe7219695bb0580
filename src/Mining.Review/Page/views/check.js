// The segments that the model could not decide on, those that teach most first.

import { get, post } from "../api.js";
import { showQueue } from "../card/queue.js";
import { button, empty, h } from "../dom.js";
import { whole } from "../format.js";

/** @type {View} */
export const check = (root, _query, signal) =>
  showQueue(root, signal, {
    pile: () => get("queue"),
    heading: ({ waiting, checked, skipped }, refresh) =>
      h(
        "div",
        "heading",
        h("div", {}, h("h1", {}, "Which was said?"), h("p", "faint", "Listen, and press 1 or 2. If you are not sure, skip it.")),
        skipped > 0 && button(`Bring back ${whole(skipped)} skipped`, "", () => post("unskip").then(refresh), "quiet"),
        h("p", "figure", h("strong", {}, whole(checked)), "checked"),
        h("p", "figure", h("strong", {}, whole(waiting)), "to check"),
      ),
    whenEmpty: () =>
      empty(
        "Nothing is waiting",
        h(
          "p",
          {},
          "The next round may bring more. An ",
          h("a", { href: "#/audit" }, "audit"),
          " tells how good the accepted labels are.",
        ),
      ),
  });
