// The label as text that can be typed over.

import { h } from "../dom.js";

/** @import { Draft, Token } from "./draft.js" */

/**
 * @param {Draft} draft
 * @param {Token | undefined} token The word to type over.
 * @param {{ save: () => void, cancel: () => void, listen: () => void }} on
 */
export function editor(draft, token, on) {
  const field = h("textarea", { className: "label", dir: "auto", rows: 2, spellcheck: false, ariaLabel: "The label" });
  const before = draft.kept.filter((kept) => !token || draft.tokens.indexOf(kept) < draft.tokens.indexOf(token));
  const at = before.reduce((length, kept) => length + kept.text.length + 1, 0);

  // A word that the page lacks needs a gap to be typed into.
  field.value = token && !token.text ? `${`${draft.label} `.slice(0, at)} ${draft.label.slice(at)}` : draft.label;
  field.setSelectionRange(at, at + (token?.text.length ?? 0));
  field.onkeydown = (event) => {
    const action = event.key === "Escape" ? on.cancel : event.key !== "Enter" ? null : event.shiftKey ? on.listen : on.save;
    if (action && !event.isComposing) {
      event.preventDefault();
      action();
    }
  };
  return field;
}
