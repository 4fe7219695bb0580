"""Reads and writes 16 kHz mono audio."""

import subprocess
from math import gcd
from pathlib import Path

import numpy as np
import soundfile  # type: ignore
from numpy.typing import NDArray

RATE = 16000
Floats = NDArray[np.float32]
ENCODERS = {
    ".mp3": ["-c:a", "libmp3lame", "-b:a", "48k", "-compression_level", "7"],
    ".opus": ["-c:a", "libopus", "-b:a", "32k", "-compression_level", "2"],
}
FFMPEG = ["ffmpeg", "-v", "error", "-threads", "1"]
RAW = ["-f", "f32le", "-ac", "1", "-ar", str(RATE)]


def duration(path: Path) -> float:
    return float(soundfile.info(str(path)).duration)


def read(path: Path) -> Floats:
    channels, rate = soundfile.read(str(path), dtype="float32", always_2d=True)
    samples: Floats = channels.mean(axis=1)
    if rate == RATE:
        return samples
    step = 64 * rate // gcd(rate, RATE)
    padded = (len(samples) // step + 1) * step
    resampled = np.fft.irfft(np.fft.rfft(samples * (RATE / rate), padded), padded * RATE // rate)
    return resampled[:len(samples) * RATE // rate].astype(np.float32)


def write(path: Path, samples: Floats) -> None:
    limited = samples.clip(-1, 1)
    if path.suffix == ".wav":
        soundfile.write(str(path), limited, RATE)
    else:
        subprocess.run([*FFMPEG, *RAW, "-i", "-", *ENCODERS[path.suffix], str(path)], input=limited.tobytes(), check=True)


def read_span(path: Path, start: float, end: float) -> Floats:
    """Decodes from the file's beginning, since seeking in compressed audio is inexact."""
    command = [*FFMPEG, "-nostdin", "-i", str(path), "-ss", f"{start:.3f}", "-to", f"{end:.3f}", *RAW, "-"]
    return np.frombuffer(subprocess.run(command, stdout=subprocess.PIPE, check=True).stdout, np.float32)


def background(samples: Floats, seconds: float, seed: int) -> Floats:
    """Noise with the level and the spectrum of the quietest twentieth of the samples."""
    size, length = 512, round(seconds * RATE)
    frames = samples[:len(samples) // size * size].reshape(-1, size)
    quiet = frames[np.argsort(frames.var(axis=1))[:1 + len(frames) // 20]]
    spectrum = np.abs(np.fft.rfft((quiet - quiet.mean()) * np.hanning(size))).mean(axis=0)
    white = np.fft.rfft(np.random.default_rng(seed).standard_normal(length))
    noise = np.fft.irfft(white * np.interp(np.linspace(0, size // 2, len(white)), np.arange(len(spectrum)), spectrum), length)
    levelled: Floats = (noise * quiet.std() / (noise.std() + 1e-12)).astype(np.float32)
    return levelled


def sounds_the_same(clip: Floats, span: Floats) -> bool:
    """Whether the two have the same length and waveform, give or take 20 ms."""
    slack = RATE // 50
    if abs(len(clip) - len(span)) > slack or not len(span):
        return False
    size = 1 << (len(clip) + 2 * slack).bit_length()
    correlation = np.fft.irfft(np.fft.rfft(clip, size) * np.fft.rfft(span, size).conj())
    return bool(np.roll(correlation, slack)[:2 * slack + 1].max() >= 0.8 * np.linalg.norm(clip) * np.linalg.norm(span))
