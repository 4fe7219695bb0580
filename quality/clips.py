"""Reads corpora of transcribed clips: manifests, LibriSpeech and the Czech voices of Fish Fillets NG."""

import json
import re
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from . import audio
from .words import words

# With digits, notes, placeholders or the Korean letters for laughter, a text does not tell word for word what was said.
INEXACT = re.compile(r"[\d\[\]<>{}%ㄱ-ㅣ]")
SUBTITLE = re.compile(r'dialogId\("(?P<id>[^"]+)",\s*"font_(?P<fish>small|big)".*\s+dialogStr\("(?P<text>[^"\\]+)"\)')


@dataclass(frozen=True)
class Clip:
    path: Path
    seconds: float
    text: str
    language: str
    speaker: str = ""
    story: str = ""
    """Clips of one story belong together: a source recording, a book's chapter, a game's level."""
    position: int | None = None
    """The clip's number in the corpus, if its story is a source recording."""

    def follows(self, other: "Clip") -> bool:
        return self.story == other.story and other.position is not None and self.position == other.position + 1


def seconds(clips: Iterable[Clip]) -> float:
    return sum(clip.seconds for clip in clips)


def usable(clips: Iterable[Clip]) -> list[Clip]:
    return [clip for clip in clips if 0.3 <= clip.seconds <= 120 and words(clip.text) and not INEXACT.search(clip.text)]


def manifest(path: Path) -> list[Clip]:
    rows = [json.loads(line) for line in path.read_text("utf-8").split("\n") if line.strip()]
    return usable(
        Clip(path.parent / row["audio_filepath"], row["duration"], row["text"], row["language"], row.get("speaker", ""),
             row.get("recording", ""), number if row.get("recording") else None)
        for number, row in enumerate(rows))


def librispeech(folder: Path) -> list[Clip]:
    """Takes LibriSpeech's own layout, or one folder of clips with a transcripts.txt."""
    files = {path.stem: path for path in folder.rglob("*-*-*") if path.suffix != ".txt"}
    clips = []
    for listing in sorted(folder.rglob("*trans*.txt")):
        for name, _, text in (line.partition(" ") for line in listing.read_text("utf-8").splitlines()):
            clips.append(Clip(files[name], audio.duration(files[name]), f"{text.capitalize()}.", "en", name.split("-")[0]))
    return usable(clips)


def fillets(game: Path) -> list[Clip]:
    """The lines of the two fish, each text once. The font of a subtitle tells which of them speaks."""
    clips: dict[str, Clip] = {}
    for script in sorted(game.glob("script/*/dialogs_cs.lua")):
        level = script.parent.name
        for line in SUBTITLE.finditer(script.read_text("utf-8")):
            path = game / "sound" / level / "cs" / f"{line['id']}.ogg"
            if path.is_file():
                clips.setdefault(line["text"], Clip(path, audio.duration(path), line["text"], "cs", line["fish"], level))
    return usable(clips.values())
