// The state of the workspace, which follows a run that is under way.

import { get, post } from "../api.js";
import { prepare } from "../card/card.js";
import { bar, bars, histogram, scaleOf, tile, whisker } from "../charts.js";
import { fill, foreign, h, panel } from "../dom.js";
import { count, duration, estimate, percent, range, whole } from "../format.js";
import { hrefOf } from "../segments.js";
import { failures, night } from "./nights.js";

const POLL_MILLISECONDS = 4000;

/** @type {View} */
export async function dashboard(root, _query, signal) {
  let shown = "";
  async function refresh() {
    const state = await get("dashboard");
    // Drawing the same again would take the focus and the selection away.
    if (JSON.stringify(state) !== shown) {
      shown = JSON.stringify(state);
      fill(
        root,
        contents(state, (failure) => post("retry", failure).then(refresh)),
      );
    }
  }
  async function poll() {
    await new Promise((resolve) => setTimeout(resolve, POLL_MILLISECONDS));
    if (!signal.aborted) {
      await (document.hidden ? Promise.resolve() : refresh()).finally(poll);
    }
  }
  await refresh();
  poll();

  // While the person reads, the first clip of the check is decoded.
  get("queue").then(({ cards: [first] }) => first && prepare(first));
}

/** @param {Dashboard} state @param {(failure: Partial<Failure>) => unknown} retry */
function contents(state, retry) {
  const { counts, seconds } = state;
  const current = state.rounds.find((round) => round.number === state.currentRound);
  const audited = current?.measured.segments
    ? `${range(current.measured)}, from ${count(current.measured.segments, "segment")}`
    : "";
  const subtitle = current ? `The corpus of round ${current.number}` : "No round has finished yet. 'mining run' makes the first";
  /** @param {Child} name @param {Query} query @param {number} part */
  const shareOf = (name, query, part) => ({
    name: h("a", { href: hrefOf("browse", query) }, foreign(name)),
    share: part / seconds,
    value: duration(part),
  });
  return [
    h(
      "div",
      "heading",
      h("div", {}, h("h1", {}, foreign(state.name)), h("p", "faint", `${subtitle} · language ${state.language}`)),
    ),
    h(
      "div",
      "tiles",
      tile("Accepted speech", duration(seconds), count(counts.accepted, "segment"), hrefOf("browse", { verdict: "accepted" })),
      tile("Estimated label error", estimate(current?.estimate), range(current?.estimate) || "no interval yet", "#/audit"),
      tile("Audited label error", estimate(current?.measured), audited || "Start an audit →", "#/audit"),
      tile(
        "To check",
        whole(counts.toCheck),
        state.checked ? `${whole(state.checked)} checked so far →` : "Start checking →",
        "#/check",
      ),
    ),
    night(state),
    panel("Rounds", rounds(state)),
    h(
      "div",
      "columns",
      panel("Yield by source", bars(state.sources.map(yieldOf))),
      panel("Segment lengths", histogram(state.lengths)),
      panel(
        `Speakers (${whole(state.speakerCount)})`,
        bars(state.speakers.map(({ id, name, label, seconds }) => shareOf(name ?? label, { speaker: id }, seconds))),
      ),
      panel("Conditions", bars(state.conditions.map(({ key, seconds }) => shareOf(key, { tag: key }, seconds)))),
    ),
    failures(state, retry),
  ];
}

/** @param {Dashboard["sources"][number]} source */
function yieldOf({ address, seconds, recorded }) {
  return {
    name: h("a", { href: hrefOf("browse", { source: address }), title: address }, foreign(address.replace(/^\w+:\/\//, ""))),
    share: seconds / recorded,
    value: `${percent((100 * seconds) / (recorded || 1))} of ${duration(recorded)}`,
  };
}

/** @param {Dashboard} state */
function rounds({ rounds, currentRound }) {
  const most = Math.max(...rounds.map((round) => round.seconds));
  const scale = scaleOf(rounds.flatMap((round) => [round.estimate, round.measured]));
  const rows = rounds.map((round) => {
    const state = !round.adopted ? "not adopted" : !round.finished ? "under way" : round.number === currentRound && "current";
    return h(
      "tr",
      { title: round.note },
      h("th", { scope: "row" }, `${round.number} `, state && h("span", state === "current" ? "pill accepted" : "pill", state)),
      round.adopted
        ? [
            h(
              "td",
              {},
              h("div", "amount", bar(round.seconds / most, round.number === currentRound ? "" : "past"), duration(round.seconds)),
            ),
            h("td", {}, whisker(round.estimate, scale)),
            h("td", {}, whisker(round.measured, scale, "measured")),
          ]
        : h("td", { colSpan: 3, className: "faint" }, round.note),
    );
  });
  const names = ["Round", "Accepted speech", "Estimated label error", "Audited label error"];
  return rounds.length === 0
    ? h("p", "faint", "None yet.")
    : h(
        "table",
        "rounds",
        h(
          "tr",
          {},
          names.map((name) => h("th", { scope: "col" }, name)),
        ),
        rows,
      );
}
