"""Finds the times of words with a model of letters that it trains, from a flat start, on the very clips that it aligns."""

import unicodedata
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from .audio import RATE, Floats
from .mfcc import HOP
from .mixtures import Integers, Mixtures, moments
from .viterbi import SILENCE, best_paths

Span = tuple[float, float]
STATES_PER_LETTER = 2
# The components of a mixture in each iteration: first on the shortest clips, where a flat start errs least, then on all.
ON_SHORT_CLIPS = [1] * 10 + [2, 2, 2, 3, 4]
ON_ALL_CLIPS = [4, 6]
SHORT_FRAMES = 12 * 60 * RATE // HOP
SILENCE_FACTOR = 3
BATCH_CELLS = 3_000_000


@dataclass(frozen=True)
class Utterance:
    frames: Floats
    chain: Integers
    """The states of the words' letters, with a silence around every word."""

    @property
    def fits(self) -> bool:
        return len(self.frames) >= np.count_nonzero(self.chain)


class Model:
    """Pauses hold breaths, echoes and noise, so silence has a larger mixture than a letter's state."""

    def __init__(self, letters: int, dimensions: int) -> None:
        self.silence = Mixtures(1, dimensions)
        self.speech = Mixtures(STATES_PER_LETTER * letters, dimensions)

    def fit(self, utterances: list[Utterance], paths: list[Integers], components: int) -> None:
        states = np.concatenate([utterance.chain[path] for utterance, path in zip(utterances, paths)])
        frames = np.concatenate([utterance.frames for utterance in utterances[:len(paths)]])
        self.silence.fit(frames, states, SILENCE_FACTOR * components)
        self.speech.fit(frames, states - 1, components)

    def scores(self, utterance: Utterance) -> Floats:
        return np.hstack([self.silence.scores(utterance.frames), self.speech.scores(utterance.frames)])


def letters(word: str) -> str:
    """A Korean syllable is taken apart into its letters."""
    return "".join(unicodedata.normalize("NFD", char) if "가" <= char <= "힣" else char for char in word if char != "'")


def alphabet(texts: list[list[str]]) -> dict[str, int]:
    """Numbers the common letters from 1. A rare one has the number of its base letter, or else 0."""
    counts = Counter(letter for text in texts for word in text for letter in letters(word))
    common = {letter: number for number, (letter, count) in enumerate(counts.most_common(70), 1) if count >= 20}
    return {letter: common.get(letter, common.get(unicodedata.normalize("NFD", letter)[0], 0)) for letter in counts}


def chain(text: list[str], numbers: dict[str, int]) -> Integers:
    states = [SILENCE]
    for word in text:
        states += [1 + STATES_PER_LETTER * numbers[letter] + i for letter in letters(word) for i in range(STATES_PER_LETTER)]
        states.append(SILENCE)
    return np.array(states)


def flat_path(utterance: Utterance) -> Integers:
    """Spreads the letters evenly over the loud frames, and gives the quiet ones to the first silence."""
    loudness = np.convolve(np.pad(utterance.frames[:, 1], 3, mode="edge"), np.ones(7) / 7, "valid")
    low, high = np.percentile(loudness, [2, 90])
    loud = loudness >= low + 0.25 * (high - low)
    places = np.flatnonzero(utterance.chain)
    path = np.zeros(len(loud), np.int64)
    path[loud] = places[np.arange(loud.sum()) * len(places) // loud.sum()]
    return path


def batches(by_length: list[Utterance]) -> Iterator[list[Utterance]]:
    start = 0
    for end, utterance in enumerate(by_length, 1):
        if end == len(by_length) or (end - start) * len(utterance.frames) * len(utterance.chain) > BATCH_CELLS:
            yield by_length[start:end]
            start = end


def decode(model: Model, by_length: list[Utterance]) -> list[Integers]:
    return [path for batch in batches(by_length)
            for path in best_paths([model.scores(each) for each in batch], [each.chain for each in batch])]


def spans(utterance: Utterance, path: Integers) -> list[Span]:
    silences = np.flatnonzero(utterance.chain == SILENCE)
    starts, ends = np.searchsorted(path, silences[:-1], "right"), np.searchsorted(path, silences[1:], "left")
    return [(int(start) * HOP / RATE, int(end) * HOP / RATE) for start, end in zip(starts, ends)]


def align(features: list[Floats], texts: list[list[str]]) -> list[list[Span] | None]:
    """The span of each word of each clip, or None for a clip that is too short for its text."""
    numbers = alphabet(texts)
    every = [Utterance(moments(rows), chain(text, numbers)) for rows, text in zip(features, texts)]
    order = sorted((i for i, utterance in enumerate(every) if utterance.fits), key=lambda i: len(every[i].frames))
    by_length = [every[i] for i in order]
    short = by_length[:1 + int(np.searchsorted(np.cumsum([len(utterance.frames) for utterance in by_length]), SHORT_FRAMES))]

    model = Model(1 + max(numbers.values()), features[0].shape[1])
    paths = [flat_path(utterance) for utterance in short]
    for utterances, schedule in (short, ON_SHORT_CLIPS), (by_length, ON_ALL_CLIPS):
        for components in schedule:
            model.fit(utterances, paths, components)
            paths = decode(model, utterances)
    found = {i: spans(every[i], path) for i, path in zip(order, paths)}
    return [found.get(i) for i in range(len(every))]
