// One segment before the person: its sound, its label, and the ways to decide on it.

import { button, fill, foreign, h, the } from "../dom.js";
import { count, RATE } from "../format.js";
import { bind } from "../keys.js";
import { tell } from "../notice.js";
import { factsOf, titleOf, verdictOf } from "../segments.js";
import { isPlaying, load, mayPlay, play, preload, say, stop } from "../sound.js";
import { choices, soundsOf } from "./choices.js";
import { Draft } from "./draft.js";
import { editor } from "./editor.js";
import { Waveform } from "./waveform.js";

/** @import { Token } from "./draft.js" */
/** @typedef {{ outcome: Outcome, text: string, start: number, end: number, wrongWords: number }} Decision */

const AROUND = RATE;
const AROUND_A_WORD = RATE / 12;
const NUDGE = RATE / 50;

/** @param {Card} card @returns {Place} */
function heardOf({ segment: { place } }) {
  return { recording: place.recording, start: Math.max(0, place.start - AROUND), end: place.end + AROUND };
}

/** Fetches all that a card needs, so that it plays as soon as it is shown. @param {Card} card */
export async function prepare(card) {
  await preload(heardOf(card));
  for (const words of new Draft(card, true).doubts.flatMap((doubt) => doubt.options ?? [])) {
    await (words && soundsOf(words));
  }
}

export class CardView {
  /** @type {Token | undefined} The word that the arrows have reached. */
  cursor;
  /** @type {HTMLTextAreaElement | undefined} */
  field;
  /** @type {HTMLElement[]} The label's words as they are shown. */
  shown = [];

  /** @param {Card} card @param {boolean} inAudit @param {{ decide: (decision: Decision) => unknown, undo: () => unknown }} on */
  constructor(card, inAudit, on) {
    this.inAudit = inAudit;
    this.on = on;
    this.draft = new Draft(card, !inAudit);
    this.heard = heardOf(card);
    this.waveform = new Waveform(this.draft, this.heard, {
      word: (token) => this.point(token),
      from: (start) => this.play({ start, end: start < this.draft.end ? this.draft.end : this.heard.end }),
      moved: (cut, done) => (done ? this.hearCut(cut) : this.update()),
    });
    this.body = h("div", "body");
    this.actions = h("div", "actions");
    const { segment } = card;
    const facts = h("div", "facts", titleOf(segment), factsOf(segment), verdictOf(segment));
    const original = h("p", "original", h("span", "faint", "On the page"), foreign(segment.originalText));
    this.element = h("section", "panel card", facts, this.waveform.element, this.body, original, this.actions);
    this.update();
  }

  /** @param {AbortSignal} until @param {boolean} playAtOnce */
  async open(until, playAtOnce) {
    bind(this.bindings(), until);
    this.waveform.draw(await load(this.heard));
    if (playAtOnce && !until.aborted) {
      await (mayPlay() ? this.play(this.draft) : tell("Press Space to play. From then on, each clip plays by itself."));
    }
  }

  /** @private @returns {Binding[]} */
  bindings() {
    /** @type {Binding[]} */
    const ofView = this.inAudit
      ? [{ keys: ["X"], does: "Mark the word as wrong, or as right again", run: () => this.mark() }]
      : [
          { keys: ["1", "2"], does: "Take the page's word, or its competitor", run: (key) => this.choose(Number(key) - 1) },
          { keys: ["3", "4"], does: "Have a synthetic voice say either", run: (key) => this.say(Number(key) - 3) },
        ];
    return [
      { keys: ["Space"], does: "Play the segment, or stop", run: () => this.toggle() },
      { keys: ["W"], does: "Play the word alone", run: () => this.hearWord() },
      { keys: ["O"], does: "Play it with a second on each side", run: () => this.play(this.heard) },
      ...ofView,
      { keys: ["A", "Enter"], does: "Accept the label as it stands", run: () => this.decide("accept") },
      { keys: ["R"], does: "Reject", run: () => this.decide("reject") },
      { keys: ["S"], does: "Skip", run: () => this.decide("skip") },
      { keys: ["U"], does: "Undo", run: () => this.undo() },
      { keys: ["E"], does: "Edit the label", run: () => this.edit(this.cursor ?? this.draft.open) },
      { keys: ["[", "]"], does: "Take hold of the start or the end", run: (key) => this.hold(key === "[" ? "start" : "end") },
      {
        keys: ["←", "→"],
        does: "Play word by word, or move the held cut",
        run: (key) => this.step(key === "←" ? -1 : 1),
        repeats: true,
      },
      { keys: ["Esc"], does: "Let go of the cut", run: () => the("main").focus() },
    ];
  }

  /** @private */
  update() {
    const { draft, inAudit } = this;
    /** @param {Token} token */
    const classOf = (token) =>
      Object.entries({
        word: true,
        doubt: token.options && token.chosen === undefined,
        open: token === draft.open,
        settled: token.chosen !== undefined,
        pointed: token === this.cursor,
        struck: token.wrong || draft.isCutOff(token),
      })
        .flatMap(([name, applies]) => (applies ? [name] : []))
        .join(" ");
    this.waveform.update(classOf);
    if (this.field) {
      fill(this.body, this.field, h("p", "faint", "Write what was said, with numbers in words."));
      fill(
        this.actions,
        button("Play", "Shift Enter", () => this.toggle()),
        h("span", "gap"),
        button("Cancel", "Esc", () => this.leaveEditor()),
        button("Accept", "Enter", () => this.decide("accept"), "primary"),
      );
      return;
    }
    this.shown = draft.tokens.map((token) =>
      h("span", { className: classOf(token), onclick: () => this.point(token) }, token.text || "…"),
    );
    const words = this.shown.map((word) => [word, " "]);
    const position =
      draft.open && draft.doubts.length > 1 ? `${draft.doubts.indexOf(draft.open) + 1} of ${draft.doubts.length}` : "";
    fill(
      this.body,
      h("p", { className: "label", dir: "auto" }, words),
      draft.open &&
        choices(
          draft.open,
          position,
          (option) => this.choose(option),
          () => this.hearWord(draft.open),
        ),
    );
    fill(
      this.actions,
      button("Play", "Space", () => this.toggle()),
      button("Edit", "E", () => this.edit(this.cursor ?? draft.open)),
      inAudit && button("Mark a word", "X", () => this.mark()),
      h("span", "gap"),
      button("Undo", "U", () => this.undo()),
      button("Skip", "S", () => this.decide("skip")),
      button(
        !inAudit ? "Reject" : draft.wrongWords > 0 ? `${count(draft.wrongWords, "word")} wrong` : "All wrong",
        "R",
        () => this.decide("reject"),
        "danger",
      ),
      button(inAudit ? "All right" : "Accept", "A", () => this.decide("accept"), "primary"),
    );
  }

  /** @private @param {Outcome} outcome */
  decide(outcome) {
    const { start, end, label, wrongWords } = this.draft;
    return outcome === "accept" && wrongWords > 0 && !this.field
      ? tell("Some words are marked as wrong. Press R to count them, or E to mend them.", true)
      : this.on.decide({ outcome, text: this.field?.value ?? label, start, end, wrongWords });
  }

  /** The last choice is the verdict, so a segment with one doubt takes one key. @private @param {number} option */
  choose(option) {
    const doubt = this.draft.open;
    const text = doubt?.options?.[option];
    if (!doubt || this.field || text === undefined) {
      return;
    }
    if (text === null) {
      return this.edit(doubt);
    }
    Object.assign(doubt, { text, chosen: option });
    this.cursor = undefined;
    this.update();
    return this.draft.open ? this.hearWord() : this.decide("accept");
  }

  /** @private @param {number} option */
  say(option) {
    const text = this.draft.open?.options?.[option];
    return text && say(text);
  }

  /** A choice that is not saved yet is taken back first. @private */
  undo() {
    const last = this.draft.doubts.findLast((doubt) => doubt.chosen !== undefined);
    if (!last) {
      return this.on.undo();
    }
    Object.assign(last, { text: last.options?.[0], chosen: undefined });
    this.update();
  }

  /** @private */
  mark() {
    if (!this.cursor) {
      return tell("First click the word, or reach it with the arrow keys.");
    }
    this.cursor.wrong = !this.cursor.wrong;
    this.update();
  }

  /** @private @param {Token | undefined} token */
  edit(token) {
    this.field ??= editor(this.draft, token, {
      save: () => this.decide("accept"),
      cancel: () => this.leaveEditor(),
      listen: () => this.toggle(),
    });
    this.update();
    this.field.focus();
  }

  /** @private */
  leaveEditor() {
    this.field = undefined;
    this.update();
  }

  /** @private @param {"start" | "end"} cut */
  hold(cut) {
    this.waveform.handles[cut].focus();
    return this.hearCut(cut);
  }

  /** @private @param {number} direction */
  step(direction) {
    const { draft, waveform } = this;
    const cut = /** @type {const} */ (["start", "end"]).find((one) => waveform.handles[one] === document.activeElement);
    if (cut) {
      draft.move(cut, draft[cut] + direction * NUDGE, this.heard);
      this.update();
      return this.hearCut(cut);
    }
    const from = this.cursor ? draft.tokens.indexOf(this.cursor) : Math.min(0, -direction);
    return this.point(draft.tokens.at((from + direction) % draft.tokens.length));
  }

  /** @private @param {Token | undefined} token */
  point(token) {
    this.cursor = token;
    if (!this.field) {
      this.update();
    }
    return this.hearWord();
  }

  /** @private */
  hearWord(token = this.cursor ?? this.draft.open) {
    // A word that was not heard takes no time, so the sound around its place is played.
    const around = token && token.end - token.start < AROUND_A_WORD ? 4 * AROUND_A_WORD : AROUND_A_WORD;
    return token && this.play({ start: token.start - around, end: token.end + around });
  }

  /** @private @param {"start" | "end"} cut */
  hearCut(cut) {
    const { start, end } = this.draft;
    return this.play(cut === "start" ? { start, end: Math.min(end, start + RATE) } : { start: Math.max(start, end - RATE), end });
  }

  /** @private */
  toggle() {
    return isPlaying() ? stop() : this.play(this.draft);
  }

  /** @private @param {Span} part */
  play(part) {
    return play(this.heard, part, (sample) => this.follow(sample));
  }

  /** @private @param {number | null} sample */
  follow(sample) {
    this.waveform.follow(sample);
    for (const [at, { start, end }] of this.draft.tokens.entries()) {
      this.shown[at]?.classList.toggle("sounding", sample !== null && start <= sample && sample < end);
    }
  }
}
