// A segment as the person is leaving it: which competitors they chose, and where the cuts are.

import { RATE } from "../format.js";

/**
 * A word of the label, or a place in doubt with its two readings. A null competitor is a word that the person must type.
 * @typedef {Span & { text: string, options?: [string, string | null], chosen?: number, wrong?: boolean }} Token
 */

const SHORTEST = RATE / 10;

export class Draft {
  /** @param {Card} card @param {boolean} withDoubts */
  constructor(card, withDoubts) {
    this.card = card;
    this.start = card.segment.place.start;
    this.end = card.segment.place.end;
    /** @type {Token[]} */
    this.tokens = tokensOf(card, withDoubts ? card.doubts : []);
    this.doubts = this.tokens.filter((token) => token.options);
  }

  /** The first doubt that is still to be settled. */
  get open() {
    return this.doubts.find((token) => token.chosen === undefined && !this.isCutOff(token));
  }

  get kept() {
    return this.tokens.filter((token) => token.text && !this.isCutOff(token));
  }

  get label() {
    return this.kept.map((token) => token.text).join(" ");
  }

  get wrongWords() {
    return this.tokens.filter((token) => token.wrong).length;
  }

  /** A word leaves the label when a moved cut has passed its middle. @param {Token} token */
  isCutOff(token) {
    const [middle, { place }] = [(token.start + token.end) / 2, this.card.segment];
    return (this.start > place.start && middle < this.start) || (this.end < place.end && middle > this.end);
  }

  /** @param {"start" | "end"} cut @param {number} sample @param {Span} heard What the person can hear. */
  move(cut, sample, heard) {
    const { room, segment } = this.card;
    const [least, most] =
      cut === "start"
        ? [Math.max(room.start, heard.start), Math.min(this.end, segment.place.end) - SHORTEST]
        : [Math.max(this.start, segment.place.start) + SHORTEST, Math.min(room.end, heard.end)];
    this[cut] = Math.round(Math.max(least, Math.min(most, sample)));
  }
}

/** @param {Card} card @param {Doubt[]} doubts @returns {Token[]} */
function tokensOf({ segment, words }, doubts) {
  const middle = (segment.place.start + segment.place.end) / 2;
  const timed = words.length > 0 ? words : segment.text.split(" ").map((text) => ({ text, start: middle, end: middle }));
  /** @type {Token[]} */
  const tokens = [];
  let next = 0;
  for (const { word, count, rival, start, end } of doubts.toSorted((a, b) => a.word - b.word || a.count - b.count)) {
    if (word >= next) {
      const text = timed
        .slice(word, word + count)
        .map((one) => one.text)
        .join(" ");
      tokens.push(...timed.slice(next, word), { text, start, end, options: [text, rival] });
      next = word + count;
    }
  }
  return [...tokens, ...timed.slice(next)].map((token) => ({ ...token }));
}
