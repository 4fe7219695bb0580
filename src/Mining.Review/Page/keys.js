// Keys, and the list of those that work now.

import { button, fill, h, the } from "./dom.js";

/** @type {Set<Binding[]>} */
const bound = new Set();

/** @type {Record<string, string>} */
const NAMES = { " ": "Space", ArrowLeft: "←", ArrowRight: "→", ArrowUp: "↑", ArrowDown: "↓", Escape: "Esc" };

/** @type {Record<string, string>} */
const BRACKETS = { BracketLeft: "[", BracketRight: "]" };

/** @param {Binding[]} bindings @param {AbortSignal} [until] */
export function bind(bindings, until) {
  if (!until?.aborted) {
    bound.add(bindings);
    until?.addEventListener("abort", () => bound.delete(bindings));
  }
}

export function showKeys() {
  const dialog = /** @type {HTMLDialogElement} */ (the("dialog"));
  const rows = [...bound].reverse().flat();
  fill(
    dialog,
    h("h2", {}, "Keys"),
    h(
      "dl",
      {},
      rows.map(({ keys, does }) => [
        h(
          "dt",
          {},
          keys.map((key) => h("kbd", {}, NAMES[key] ?? key)),
        ),
        h("dd", {}, does),
      ]),
    ),
    button("Close", "Esc", () => dialog.close()),
  );
  dialog.showModal();
}

/** On a keyboard that has no Latin letter or no digit there, a key counts by its position. @param {KeyboardEvent} event */
function nameOf({ key, code }) {
  const position = /^(?:Key|Digit)(.)$/.exec(code)?.[1] ?? BRACKETS[code];
  const name = /^([a-z\d?/[\]]|\w\w+)$/i.test(key) ? key : (position ?? key);
  return NAMES[name] ?? (name.length === 1 ? name.toUpperCase() : name);
}

/** @param {KeyboardEvent} event */
function belongsToAControl({ target, key }) {
  const typing = "textarea, select, input:not([type=checkbox]), dialog[open] *";
  return target instanceof Element && target.matches(key === " " || key === "Enter" ? `${typing}, input, button, a` : typing);
}

document.addEventListener("keydown", (event) => {
  if (event.key === "Escape" && event.target instanceof Element && event.target.matches("[type=search], select")) {
    event.preventDefault();
    return the("main").focus();
  }
  if (event.defaultPrevented || event.ctrlKey || event.metaKey || event.altKey || belongsToAControl(event)) {
    return;
  }
  const name = nameOf(event);
  const binding = [...bound].flat().findLast(({ keys }) => keys.includes(name));
  if (binding) {
    event.preventDefault();
    // A key that is held down must not pass verdicts on what was never heard.
    if (!event.repeat || binding.repeats) {
      binding.run(name);
    }
  }
});
