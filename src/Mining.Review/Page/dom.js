// Builds elements. Strings become text nodes, so nothing that a crawled page says can become markup.

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]> | string} properties A string is the class.
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function h(tag, properties = {}, ...children) {
  const element = Object.assign(
    document.createElement(tag),
    typeof properties === "string" ? { className: properties } : properties,
  );
  fill(element, children);
  return element;
}

/** @param {Element} element @param {Child[]} children */
export function fill(element, ...children) {
  element.replaceChildren(...flat(children));
}

/** @param {Child} child @returns {(Node | string)[]} */
function flat(child) {
  return Array.isArray(child) ? child.flatMap(flat) : child ? [child] : [];
}

/** @param {string} selector */
export function the(selector) {
  return /** @type {HTMLElement} */ (document.querySelector(selector));
}

/**
 * Lays an element over a part of its parent's width. Both numbers are shares of it.
 * @template {HTMLElement} T @param {T} element @param {number} from @param {number} to
 */
export function lay(element, from, to) {
  element.style.left = `${100 * from}%`;
  element.style.width = `${100 * (to - from)}%`;
  return element;
}

/** @param {string} label @param {string} key @param {() => unknown} onclick */
export function button(label, key, onclick, className = "") {
  return h("button", { type: "button", className, onclick }, label, key && h("kbd", {}, key));
}

/** What a view's main keys do. @param {Record<string, string>} keys */
export function hint(keys) {
  const parts = Object.entries(keys).map(([names, does]) =>
    h(
      "span",
      {},
      names.split(" ").map((key) => h("kbd", {}, key)),
      does,
    ),
  );
  return h("p", "facts hint", parts);
}

/** Text in any script, which keeps its own direction among other text. @param {Child} text */
export const foreign = (text) => h("bdi", {}, text);

/** @param {string} title @param {Child[]} children */
export const panel = (title, ...children) => h("section", "panel", h("h2", {}, title), children);

/** @param {string} title @param {Child[]} children */
export const empty = (title, ...children) => h("section", "panel empty", h("h2", {}, title), children);
