"""Converts clips to 16 kHz WAV files and writes their manifest."""

import json
import re
import subprocess
import wave
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from itertools import islice, zip_longest
from math import inf
from pathlib import Path

# What a transcript may hold and still be exactly what was said: no digits, stage directions or spelled letters.
INEXACT = re.compile(r"[\d\[\](){}<>*#/&@%+=_]|\w\.\w")
# One ffmpeg for many clips: starting it costs more than decoding one.
BATCH = 50


@dataclass(frozen=True)
class Clip:
    audio: Path
    text: str
    language: str
    speaker: str = ""
    recording: str = ""
    """Names the recording of which consecutive clips are parts."""
    span: tuple[float, float] | None = None
    """The start and the end in seconds, if the clip is not the whole file."""


@dataclass(frozen=True)
class Limits:
    shortest: float = 0
    longest: float = inf
    minutes: float = inf


def exact(clips: Iterable[Clip]) -> Iterator[Clip]:
    return (clip for clip in clips if clip.text and not INEXACT.search(clip.text))


def by_turns(clips: Iterable[Clip]) -> Iterator[Clip]:
    """One clip of each speaker, then a second of each, and so on: a limit on the length then keeps every speaker."""
    speakers: dict[str, list[Clip]] = {}
    for clip in clips:
        speakers.setdefault(clip.speaker, []).append(clip)
    return (clip for turn in zip_longest(*speakers.values()) for clip in turn if clip)


def convert(jobs: list[tuple[Clip, Path]]) -> list[tuple[Clip, Path]]:
    """Returns the jobs that succeeded: a file that ffmpeg cannot read is reported and left out."""
    command = ["ffmpeg", "-nostdin", "-v", "fatal", "-y", "-filter_threads", "1"]
    for clip, _ in jobs:
        command += ["-ss", f"{clip.span[0]:.3f}", "-to", f"{clip.span[1]:.3f}"] if clip.span else []
        command += ["-threads", "1", "-i", str(clip.audio)]
    for i, (_, target) in enumerate(jobs):
        command += ["-map", f"{i}:a:0", "-map_metadata", "-1", "-ac", "1", "-ar", "16000", "-bitexact", str(target)]
    if subprocess.run(command).returncode == 0:
        return jobs
    if len(jobs) == 1:
        print(f"Left out, because ffmpeg cannot read it: {jobs[0][0].audio}")
        return []
    return convert(jobs[:len(jobs) // 2]) + convert(jobs[len(jobs) // 2:])


def converted(clips: Iterable[Clip], folder: Path) -> Iterator[tuple[Clip, Path]]:
    jobs = ((clip, folder / f"{i}.wav") for i, clip in enumerate(clips))
    while batch := list(islice(jobs, BATCH)):
        yield from convert(batch)


def write(name: str, clips: Iterable[Clip], out: Path, limits: Limits = Limits()) -> None:
    """Writes NAME/*.wav and, once they are complete, NAME.jsonl."""
    (out / name).mkdir(parents=True, exist_ok=True)
    lines, seconds = [], 0.0
    for clip, path in converted(clips, out / name):
        with wave.open(str(path)) as audio:
            duration = audio.getnframes() / audio.getframerate()
        if not limits.shortest <= duration <= limits.longest:
            path.unlink()
            continue
        row = {"audio_filepath": f"{name}/{path.name}", "duration": round(duration, 3), "text": clip.text}
        row |= {key: value for key in ("language", "speaker", "recording") if (value := getattr(clip, key))}
        lines.append(json.dumps(row, ensure_ascii=False) + "\n")
        seconds += duration
        if seconds >= 60 * limits.minutes:
            break
    partial = out / f"{name}.partial"
    partial.write_text("".join(lines), "utf-8")
    partial.replace(out / f"{name}.jsonl")
    print(f"{name}: {len(lines)} clips, {seconds / 60:.0f} minutes", flush=True)
