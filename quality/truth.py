"""What was said in a set's recordings, as its truth.json holds it."""

import json
from dataclasses import asdict, dataclass, field
from pathlib import Path
from urllib.parse import unquote, urlsplit

RUN = 5
TEXTLESS = "no text"


@dataclass(frozen=True)
class Word:
    word: str
    start: float
    end: float
    speaker: str = ""
    mineable: bool = False

    @property
    def middle(self) -> float:
        return (self.start + self.end) / 2


@dataclass(frozen=True)
class Recording:
    audio: str
    """The path below the set's folder 'site', from a slash."""
    seconds: float
    words: list[Word]
    page: str = ""
    kind: str = "utterances"
    condition: str = "as recorded"
    copies: list[str] = field(default_factory=list)
    clips: list[tuple[float, float]] = field(default_factory=list)
    """The spans of the clips that it was joined from. These times, unlike the words', are exact."""


@dataclass(frozen=True)
class Truth:
    language: str
    recordings: list[Recording]
    tolerance: float = 0
    """A word whose middle is within so many seconds of a cut may count on either side of it."""

    @property
    def seconds(self) -> float:
        return sum(recording.seconds for recording in self.recordings)

    @property
    def textless(self) -> list[Recording]:
        return [recording for recording in self.recordings if recording.kind == TEXTLESS]

    def recording_at(self, address: str) -> Recording | None:
        path = unquote(urlsplit(address).path).rpartition("/site")[2]
        return next((recording for recording in self.recordings if path in (recording.audio, *recording.copies)), None)

    def write(self, folder: Path) -> None:
        (folder / "truth.json").write_text(json.dumps(asdict(self), ensure_ascii=False), "utf-8")

    @staticmethod
    def read(folder: Path) -> "Truth":
        stored = json.loads((folder / "truth.json").read_text("utf-8"))
        recordings = [
            Recording(row["audio"], row["seconds"], [Word(**word) for word in row["words"]], row["page"], row["kind"],
                      row["condition"], row["copies"], [(start, end) for start, end in row.get("clips", [])])
            for row in stored["recordings"]]
        return Truth(stored["language"], recordings, stored.get("tolerance", 0))


def mineable(spoken: list[str], page: list[str]) -> set[int]:
    """The positions of the words that are one of five spoken in a row which the page has in a row too."""
    written = set(zip(*(page[i:] for i in range(RUN))))
    runs = enumerate(zip(*(spoken[i:] for i in range(RUN))))
    return {start + i for start, run in runs if run in written for i in range(RUN)}
