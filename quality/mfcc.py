"""Mel-frequency cepstra with their deltas, for the aligner."""

import numpy as np

from .audio import RATE, Floats

HOP = 240
WINDOW = 400
FFT = 512
BANDS = 24
CEPSTRA = 13
FLOOR = 0.01
STATIC = np.arange(2 * CEPSTRA) < CEPSTRA

CORNERS = np.round(700 * np.expm1(np.linspace(np.log1p(60 / 700), np.log1p(7400 / 700), BANDS + 2)) * FFT / RATE).astype(int)
TRIANGLES = [(low, np.interp(np.arange(low, high), [low, top, high], [0, 1, 0]))
             for low, top, high in zip(CORNERS, CORNERS[1:], CORNERS[2:])]
COSINES = np.cos(np.pi * np.outer(np.arange(BANDS) + 0.5, np.arange(CEPSTRA)) / BANDS)


def mfcc(samples: Floats) -> Floats:
    """One row for each hop. Column 0 is the loudness."""
    emphasised = np.pad(np.append(samples[0], samples[1:] - 0.95 * samples[:-1]), (WINDOW - HOP) // 2)
    spectrum = np.fft.rfft(np.lib.stride_tricks.sliding_window_view(emphasised, WINDOW)[::HOP] * np.hamming(WINDOW), FFT)
    power = spectrum.real ** 2 + spectrum.imag ** 2
    bands = np.stack([power[:, low:low + len(weights)] @ weights for low, weights in TRIANGLES], axis=1)
    # The floor makes digital silence and the end of an echo look like any other pause.
    cepstra = np.log(bands + FLOOR * bands.mean() + 1e-12) @ COSINES
    wide = np.pad(cepstra, ((2, 2), (0, 0)), mode="edge")
    return np.hstack([cepstra, wide[3:-1] - wide[1:-3] + wide[4:] - wide[:-4]]).astype(np.float32)


def standardised(features: list[Floats]) -> list[Floats]:
    """Takes from each clip the mean of its louder half, so that its pauses do not matter. Then all get mean 0 and variance 1."""
    centred = [rows - rows[rows[:, 0] >= np.median(rows[:, 0])].mean(axis=0) * STATIC for rows in features]
    frames = np.concatenate(centred)
    mean, deviation = frames.mean(axis=0), frames.std(axis=0) + 1e-6
    return [(rows - mean) / deviation for rows in centred]
