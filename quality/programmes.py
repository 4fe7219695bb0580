"""Joins clips into recordings of a few minutes."""

from dataclasses import dataclass
from random import Random

import numpy as np

from . import audio
from .aligner import Span
from .clips import Clip, seconds
from .parts import Group
from .truth import Word
from .words import words

MEAN_SECONDS = 250
ON_AIR = 3
PAUSE = (0.05, 0.6)


@dataclass(frozen=True)
class Programme:
    samples: audio.Floats
    words: list[Word]
    clips: list[Span]


def running_order(groups: list[Group], random: Random) -> list[Clip]:
    """Three groups at a time take turns of 10 to 40 seconds. A stretch of a source recording is never interrupted."""
    waiting = [list(group) for group in groups if group]
    waiting.sort(key=lambda group: -1 if group[0].position is None else group[0].position)
    order: list[Clip] = []
    while waiting:
        group = waiting[0] if waiting[0][0].position is not None else random.choice(waiting[:ON_AIR])
        left = random.uniform(10, 40)
        while group and (left > 0 or group[0].position is not None):
            left -= group[0].seconds
            order.append(group.pop(0))
        waiting = [group for group in waiting if group]
    return order


def schedule(order: list[Clip], random: Random) -> list[list[Clip]]:
    total = seconds(order)
    count = max(2, round(total / MEAN_SECONDS))
    ends = [(number + random.uniform(-0.12, 0.12)) * total / count for number in range(1, count)]
    numbers = np.searchsorted(ends, np.cumsum([clip.seconds for clip in order]))
    return [[clip for clip, own in zip(order, numbers) if own == number] for number in np.unique(numbers)]


def record(clips: list[Clip], times: dict[Clip, list[Span]], random: Random) -> Programme:
    """Between unrelated clips lies a pause, of which each half has the background noise of the clip beside it."""
    pauses = [0.6] + [0 if later.follows(clip) else random.uniform(*PAUSE) for clip, later in zip(clips, clips[1:])] + [0.6]
    pieces: list[audio.Floats] = []
    spoken, spans = [], []
    for clip, before, after in zip(clips, pauses, pauses[1:]):
        samples = audio.read(clip.path)
        pieces += [audio.background(samples, before / 2, random.getrandbits(32))] if before else []
        offset = sum(map(len, pieces)) / audio.RATE
        pieces += [samples, audio.background(samples, after / 2, random.getrandbits(32))] if after else [samples]
        spans.append((round(offset, 3), round(offset + len(samples) / audio.RATE, 3)))
        spoken += [Word(word, round(offset + start, 3), round(offset + end, 3), clip.speaker)
                   for word, (start, end) in zip(words(clip.text), times[clip], strict=True)]
    return Programme(np.concatenate(pieces), spoken, spans)
