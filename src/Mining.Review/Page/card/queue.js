// Works through a pile of cards: shows the first, saves the decision, and asks for the pile again.

import { get, post } from "../api.js";
import { button, fill, foreign, h } from "../dom.js";
import { bind } from "../keys.js";
import { complain, tell } from "../notice.js";
import { stop } from "../sound.js";
import { CardView, prepare } from "./card.js";

const DONE = { accept: "Accepted", reject: "Rejected", skip: "Skipped" };

/**
 * @template {Pile} P
 * @param {HTMLElement} root
 * @param {AbortSignal} signal
 * @param {object} view
 * @param {(place?: Place) => Promise<P>} view.pile It is given the place of the last decision, or of the undone one.
 * @param {(pile: P, refresh: () => unknown) => Child} view.heading
 * @param {(pile: P) => Child} view.whenEmpty
 * @param {boolean} [view.inAudit]
 * @param {boolean} [view.stays] Whether the same segment is shown after a decision.
 */
export async function showQueue(root, signal, { pile: fetchPile, heading, whenEmpty, inAudit = false, stays = false }) {
  /** The checks of this sitting, so that two people do not undo one another's. @type {number[]} */
  const made = [];
  let turn = new AbortController();
  let isBusy = false;
  signal.addEventListener("abort", () => turn.abort());

  /** A key that comes before the next card is there would decide on the old one. @param {() => Promise<unknown>} work */
  async function alone(work) {
    if (!isBusy) {
      isBusy = true;
      root.ariaBusy = "true";
      await work().catch(complain);
      isBusy = false;
      root.ariaBusy = null;
    }
  }

  /** @param {Card} card @param {import("./card.js").Decision} decision */
  async function decide({ segment, check }, decision) {
    made.push(await post("decide", { ...decision, shown: segment.place, replaces: check, drawn: inAudit ? segment.id : null }));
    tell([`${DONE[decision.outcome]}: `, foreign(decision.text)]);
    const { start, end } = decision.outcome === "accept" ? decision : segment.place;
    await show({ ...segment.place, start, end });
  }

  /** @param {number | null} latest */
  async function undo(latest) {
    const check = made.at(-1) ?? latest;
    if (check === null) {
      return tell("There is nothing to undo.");
    }
    made.pop();
    const place = await post("undo", { check });
    tell("Undone.");
    await show(place, !inAudit && !stays);
  }

  /** @param {Place} [place] @param {boolean} putFirst */
  async function show(place, putFirst = false) {
    const pile = await fetchPile(place);
    const card = putFirst ? await get("segment", place).catch(() => pile.cards[0]) : pile.cards[0];
    if (signal.aborted) {
      return;
    }
    turn.abort();
    turn = new AbortController();
    stop();
    const undoLatest = () => alone(() => undo(pile.latest));
    const top = heading(pile, () => alone(() => show()));
    if (!card) {
      bind([{ keys: ["U"], does: "Undo", run: undoLatest }], turn.signal);
      return fill(root, top, whenEmpty(pile), pile.latest !== null && h("p", "centred", button("Undo", "U", undoLatest)));
    }
    const view = new CardView(card, inAudit, { decide: (decision) => alone(() => decide(card, decision)), undo: undoLatest });
    fill(root, top, view.element);
    view
      .open(turn.signal, !(stays && place))
      .catch(complain)
      .then(async () => {
        for (const next of pile.cards) {
          await prepare(next);
        }
      });
  }

  await show();
}
