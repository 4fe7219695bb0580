// Fetches clips and plays any part of one, to the sample.

import { ask, queryOf } from "./api.js";
import { RATE } from "./format.js";

/** @typedef {{ start: number, end: number, sound: AudioBuffer }} Clip */

const MOST_KEPT = 24;
const decoder = new OfflineAudioContext(1, 1, RATE);

/** @type {Map<string, Promise<Clip>>} */
const clips = new Map();
/** @type {AudioContext | undefined} */
let output;
/** @type {AudioBufferSourceNode | undefined} */
let playing;
let wishes = 0;

/** @param {Place} place @returns {Promise<Clip>} */
export function load({ recording, start, end }) {
  const path = `clip?${queryOf({ recording, start, end })}`;
  const clip =
    clips.get(path) ??
    ask(path).then(async (response) => {
      const sound = await decoder.decodeAudioData(await response.arrayBuffer());
      return { start, end: start + sound.length, sound };
    });
  clips.delete(path);
  clips.set(path, clip);
  clip.catch(() => clips.delete(path));
  for (const old of [...clips.keys()].slice(0, -MOST_KEPT)) {
    clips.delete(old);
  }
  return clip;
}

/** A browser stays silent until the person has touched the page. */
export const mayPlay = () => navigator.userActivation?.hasBeenActive ?? true;

export const isPlaying = () => playing !== undefined;

export function stop() {
  wishes += 1;
  playing?.stop();
  playing = undefined;
}

/**
 * @param {Place} place What to fetch.
 * @param {Span} part What to play of it.
 * @param {(sample: number | null) => void} follow Is told where the sound is, and null when it has ended.
 */
export async function play(place, part = place, follow = () => {}) {
  stop();
  const wish = wishes;
  const clip = await load(place);
  if (wish !== wishes || !mayPlay()) {
    return;
  }
  output ??= new AudioContext();
  const [context, from] = [output, Math.max(part.start, clip.start)];
  const source = new AudioBufferSourceNode(context, { buffer: clip.sound });
  const began = context.currentTime;
  source.connect(context.destination);
  source.start(0, (from - clip.start) / RATE, Math.max(0, part.end - from) / RATE);
  source.onended = () => {
    playing = playing === source ? undefined : playing;
  };
  playing = source;
  const tick = () => {
    follow(playing === source ? from + (context.currentTime - began) * RATE : null);
    if (playing === source) {
      requestAnimationFrame(tick);
    }
  };
  tick();
}
