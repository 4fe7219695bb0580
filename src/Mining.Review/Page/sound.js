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

/** @param {Place} place */
export const load = ({ recording, start, end }) => fetchClip(`clip?${queryOf({ recording, start, end })}`, start);

/** Fetches a clip before it is wanted. One that cannot be had is reported when its turn comes. @param {Place} place */
export const preload = (place) => load(place).catch(() => {});

/** @param {string} path @param {number} start @returns {Promise<Clip>} */
function fetchClip(path, start) {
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
export const play = (place, part = place, follow = () => {}) => sound(load(place), part, follow);

/** Reads words aloud in a synthetic voice. @param {string} words */
export const say = (words) => sound(fetchClip(`spoken?${queryOf({ words })}`, 0), undefined, () => {});

/** @param {Promise<Clip>} coming @param {Span | undefined} part @param {(sample: number | null) => void} follow */
async function sound(coming, part, follow) {
  stop();
  const wish = wishes;
  const clip = await coming;
  part ??= clip;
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
