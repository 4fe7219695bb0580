// The one line that tells what was saved, or what went wrong.

import { fill, h, the } from "./dom.js";

/** @type {ReturnType<typeof setTimeout> | undefined} */
let timer;

/** @param {Child} message */
export function tell(message, isError = false) {
  clearTimeout(timer);
  fill(the("#notice"), h("p", isError ? "error" : "", message));
  timer = setTimeout(() => fill(the("#notice")), isError ? 12000 : 2500);
}

/** @param {unknown} error */
export const complain = (error) => tell(error instanceof Error ? error.message : String(error), true);
