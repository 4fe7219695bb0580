// A doubtful word beside its competitor, each with how it would sound.

import { get } from "../api.js";
import { button, h } from "../dom.js";
import { say } from "../sound.js";

/** @import { Token } from "./draft.js" */

/** @type {Map<string, Promise<string>>} */
const sounds = new Map();

/** The IPA of some words. It is only a help, so a failure gives none. @param {string} words */
export function soundsOf(words) {
  const ipa = sounds.get(words) ?? get("sounds", { words }).catch(() => "");
  sounds.set(words, ipa);
  return ipa;
}

/** @param {Token} doubt @param {string} position @param {(option: number) => void} choose @param {() => void} listen */
export function choices(doubt, position, choose, listen) {
  const [first, second] = (doubt.options ?? []).map((text, option) => {
    const ipa = h("span", "ipa", text === null && "Type it, or skip");
    if (text) {
      soundsOf(text).then((phones) => ipa.append(phones && `/${phones}/`));
    }
    const choice = h(
      "button",
      { type: "button", className: "choice", onclick: () => choose(option) },
      h("span", "faint", h("kbd", {}, `${option + 1}`), option === 0 ? "The page has" : "The model heard"),
      text ? h("strong", { dir: "auto" }, text) : h("strong", "nothing", text === null ? "some other word" : "no word here"),
      ipa,
    );
    return h("div", "option", choice, text && button("Say it", `${option + 3}`, () => say(text), "quiet"));
  });
  return h(
    "div",
    "choices",
    first,
    h("div", "between", button("Hear it alone", "W", listen), h("span", "faint", position)),
    second,
  );
}
