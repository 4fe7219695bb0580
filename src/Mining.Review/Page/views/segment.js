// One segment that the person picked, of any verdict.

import { get } from "../api.js";
import { showQueue } from "../card/queue.js";
import { button, foreign, h } from "../dom.js";
import { bind } from "../keys.js";

/** @type {View} */
export const segment = (root, query, signal) => {
  bind([{ keys: ["Backspace"], does: "Back to the list", run: () => history.back() }], signal);
  return showQueue(root, signal, {
    pile: async (place) => {
      const card = await get("segment", place ?? Object.fromEntries(query));
      return { cards: [card], latest: card.check };
    },
    heading: ({ cards }) =>
      h(
        "div",
        "heading",
        h("div", {}, h("h1", {}, "Segment"), h("p", "faint", foreign(cards[0]?.segment.reason))),
        button("Back", "⌫", () => history.back()),
      ),
    whenEmpty: () => null,
    stays: true,
  });
};
