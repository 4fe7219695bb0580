"""Finds the data of a set on this machine."""

import subprocess
from dataclasses import dataclass
from pathlib import Path

from . import clips
from .sets import FILLETS, LIBRISPEECH, Archive

CHECKOUT = Path(__file__).resolve().parent.parent
GAME = "usr/share/games/fillets-ng"


class Absent(Exception):
    """A set cannot be run. The message says what it needs."""


@dataclass(frozen=True)
class Sources:
    corpora: Path | None
    archives: Path | None
    librispeech: Path | None

    def archive(self, archive: Archive, part: str) -> Path:
        name = archive.folder if part == "test" else f"{archive.folder}-{part}"
        if self.archives is None or not (self.archives / name / "truth.json").is_file():
            raise Absent(f"it needs ARCHIVES=DIR, with the archive in DIR/{name}")
        return self.archives / name

    def corpus(self, name: str) -> list[clips.Clip]:
        if name == FILLETS:
            return clips.fillets(game())
        if name == LIBRISPEECH:
            if self.librispeech is None or not (found := clips.librispeech(self.librispeech)):
                raise Absent("it needs LIBRISPEECH_DEV=DIR, the folder of LibriSpeech's dev-clean")
            return found
        if self.corpora is None or not (manifest := self.corpora / "test" / f"{name}.jsonl").is_file():
            raise Absent(f"it needs CORPORA=DIR, after 'python3 -m corpora --out DIR {name}'")
        return clips.manifest(manifest)


def unpack(*packages: str) -> Path:
    folder = CHECKOUT / "artifacts" / "debian"
    if subprocess.run([CHECKOUT / "scripts/unpack-debian.sh", folder, *packages]).returncode:
        raise Absent(f"it needs Debian's {' and '.join(packages)}")
    return folder


def czech_text() -> str:
    files = sorted((unpack("fortunes-cs") / "usr/share/games/fortunes/cs").iterdir())
    return "\n".join(file.read_text("utf-8").replace("\n%\n", "\n\n") for file in files if not file.suffix)


def game() -> Path:
    installed = Path("/", GAME)
    if (installed / "sound/start/cs").is_dir() and (installed / "script").is_dir():
        return installed
    return unpack("fillets-ng-data", "fillets-ng-data-cs") / GAME
