// How a segment looks in any view, and the addresses of its own views.

import { queryOf } from "./api.js";
import { foreign, h } from "./dom.js";
import { clock, duration, RATE } from "./format.js";
import { bind } from "./keys.js";
import { isPlaying, play, stop } from "./sound.js";

const VERDICTS = { accepted: "accepted", to_check: "to check", rejected: "rejected" };

/** @param {string} view @param {Query} query */
export const hrefOf = (view, query) => `#/${view}?${queryOf(query)}`;

/** @param {Segment} segment */
export function verdictOf({ verdict, checked, reason }) {
  return h("span", { className: `pill ${verdict}`, title: reason }, VERDICTS[verdict], checked && " by a person");
}

/** @param {Segment} segment */
export function titleOf({ title, place }) {
  return h(
    "a",
    { className: "title", href: hrefOf("recording", { recording: place.recording, at: place.start }) },
    foreign(title),
  );
}

/** @param {Segment} segment */
export function factsOf({ place, speaker, speakerName, tags }) {
  return [
    h("span", {}, `${clock(place.start)} · ${duration((place.end - place.start) / RATE)}`),
    speakerName && h("a", { href: hrefOf("browse", { speaker }) }, foreign(speakerName)),
    tags.map((tag) => h("a", { className: "pill", href: hrefOf("browse", { tag }) }, tag)),
  ];
}

/**
 * A row whose button plays the segment.
 * @param {Segment} segment @param {Child} label @param {Child} extra @param {(sample: number | null) => void} [follow]
 */
export function rowOf(segment, label, extra, follow) {
  const toggle = () =>
    row.classList.contains("playing") && isPlaying()
      ? stop()
      : play(segment.place, segment.place, (sample) => {
          row.classList.toggle("playing", sample !== null);
          follow?.(sample);
        });
  const row = h(
    "li",
    "row",
    h("button", { type: "button", className: "play", ariaLabel: "Play", onclick: toggle }),
    h("a", { className: "said", dir: "auto", href: hrefOf("segment", segment.place) }, label),
    h("div", "facts", verdictOf(segment), factsOf(segment), extra),
  );
  return row;
}

/** Lets the keys walk a list of rows. @param {HTMLElement} list @param {AbortSignal} signal */
export function bindRows(list, signal) {
  const focused = () => [...list.children].findIndex((row) => row.contains(document.activeElement));
  /** @param {number} step */
  const move = (step) => {
    const button = list.children[Math.max(0, focused() + step)]?.querySelector("button");
    button?.focus();
    button?.click();
  };
  bind(
    [
      { keys: ["J", "↓"], does: "Play the next segment", run: () => move(1), repeats: true },
      { keys: ["K", "↑"], does: "Play the one before", run: () => move(-1), repeats: true },
      { keys: ["E"], does: "Open it, to judge or edit it", run: () => list.children[focused()]?.querySelector("a")?.click() },
    ],
    signal,
  );
}
