"""Viterbi's search through left-to-right chains of states, many chains at once."""

import numpy as np

from .audio import Floats
from .mixtures import IMPOSSIBLE, Integers

SILENCE = 0
# Without this cost, the closure of every stop at a word's edge would be taken for a pause.
PAUSE_COST = 12


def best_paths(scores: list[Floats], chains: list[Integers]) -> list[Integers]:
    """The place in its chain of each frame. A chain begins and ends with silence, and any silence may be skipped."""
    frames, places, rows = max(map(len, scores)), max(map(len, chains)), np.arange(len(chains))
    emissions = np.zeros((frames, len(chains), places), np.float32)
    step_cost = np.zeros((len(chains), places), np.float32)
    skip_cost = np.full((len(chains), places), IMPOSSIBLE, np.float32)
    for row, (own, chain) in enumerate(zip(scores, chains)):
        emissions[:len(own), row, :len(chain)] = own[:, chain]
        pauses = np.flatnonzero(chain == SILENCE)[1:-1]
        step_cost[row, pauses] = -PAUSE_COST
        skip_cost[row, pauses + 1] = 0

    # Two columns of padding let the three predecessors of every place be read as slices.
    totals = np.full((frames, len(chains), places + 2), IMPOSSIBLE, np.float32)
    totals[0, :, 2:4] = emissions[0, :, :2]
    for frame in range(1, frames):
        before, now = totals[frame - 1], totals[frame, :, 2:]
        np.maximum(before[:, 1:-1] + step_cost, before[:, :-2] + skip_cost, out=now)
        np.maximum(now, before[:, 2:], out=now)
        now += emissions[frame]

    lengths, last = np.array([len(own) for own in scores]), np.array([len(chain) - 1 for chain in chains])
    place = last - (totals[lengths - 1, rows, last + 1] > totals[lengths - 1, rows, last + 2])
    paths = np.zeros((len(chains), frames), np.int64)
    for frame in range(frames - 1, 0, -1):
        paths[:, frame] = place
        before = totals[frame - 1]
        stay, step, skip = before[rows, place + 2], before[rows, place + 1], before[rows, place]
        moves = [stay, step + step_cost[rows, place], skip + skip_cost[rows, place]]
        place = place - np.argmax(moves, axis=0) * (frame < lengths)
    paths[:, 0] = place
    return [path[:length] for path, length in zip(paths, lengths)]
