"""Reads the layouts that several corpora share."""

import codecs
import csv
import re
from collections.abc import Iterator
from pathlib import Path

from .clips import Clip, by_turns


def lines(path: Path) -> list[str]:
    return path.read_text("utf-8-sig").splitlines()


def rows(path: Path, delimiter: str = "\t") -> list[dict[str, str]]:
    with open(path, encoding="utf-8-sig", newline="") as table:
        quoting = csv.QUOTE_NONE if delimiter == "\t" else csv.QUOTE_MINIMAL
        return list(csv.DictReader(table, delimiter=delimiter, quoting=quoting))


def textgrid(path: Path) -> dict[str, list[tuple[float, float, str]]]:
    """The start, end and text of the intervals of each tier of a Praat file."""
    data = path.read_bytes()
    content = data.decode("utf-16" if data.startswith((codecs.BOM_UTF16_BE, codecs.BOM_UTF16_LE)) else "utf-8")
    parts = re.split(r'name = "(.*)"', content)[1:]
    interval = re.compile(r'xmin = (\S+)\s+xmax = (\S+)\s+text = "((?:[^"]|"")*)"')
    return {
        name: [(float(start), float(end), text.replace('""', '"').strip()) for start, end, text in interval.findall(tier)]
        for name, tier in zip(parts[::2], parts[1::2])}


def common_voice(folder: Path, language: str) -> Iterator[Clip]:
    """The clips that listeners have not voted down, the approved ones first."""
    seen = set()
    for name in ("validated", "train", "dev", "test", "other"):
        found = []
        for row in rows(table) if (table := folder / f"{name}.tsv").is_file() else []:
            audio = folder / "clips" / row["path"]
            if audio not in seen and audio.is_file() and int(row["up_votes"] or 0) >= int(row["down_votes"] or 0):
                seen.add(audio)
                found.append(Clip(audio, row["sentence"].strip(), language, f"{language}-{row['client_id'][:12]}"))
        yield from by_turns(found)


def librispeech(folder: Path) -> Iterator[Clip]:
    """Either LibriSpeech's own layout, or one folder with one transcripts.txt."""
    for transcripts in sorted([*folder.rglob("*.trans.txt"), *folder.rglob("transcripts.txt")]):
        audio = {path.stem: path for path in transcripts.parent.iterdir()}
        for line in lines(transcripts):
            name, text = line.split(" ", 1)
            yield Clip(audio[name], text.lower(), "en", name.split("-")[0])
