"""Holds each exported segment against what was said in its span."""

import json
from bisect import bisect_left
from dataclasses import dataclass
from pathlib import Path

from .comparison import Comparison, compare
from .truth import Recording, Word
from .words import words

# Where the truth does not tell its clips, the edges are free for so many seconds.
REACH = 1.0
# A cut is inside a word if it is further than this, and than a quarter of the word, from both of its ends.
EDGE = 0.06


@dataclass(frozen=True)
class Segment:
    source: str
    start: float
    end: float
    text: str
    speaker: str = ""
    confidence: float | None = None
    audio: Path | None = None


@dataclass(frozen=True)
class Judged:
    segment: Segment
    recording: Recording
    span: range
    """The positions of the words whose middles lie in the segment."""
    timed: Comparison
    inner: Comparison

    def said(self, positions: range) -> list[Word]:
        return self.recording.words[max(0, positions.start):positions.stop]

    @property
    def cuts_inside_words(self) -> int:
        near = self.said(range(self.span.start - 1, self.span.stop + 1))
        return sum(any(is_inside(word, cut) for word in near) for cut in (self.segment.start, self.segment.end))

    def __str__(self) -> str:
        def text(start: int, stop: int) -> str:
            return " ".join(word.word for word in self.said(range(start, stop)))

        segment, first, last = self.segment, self.timed.reference.start, self.timed.reference.stop
        return (f"{self.recording.audio} {segment.start:.2f} to {segment.end:.2f}: errors {self.timed.errors}, "
                f"inner {self.inner.errors}, confidence {segment.confidence}\n"
                f"  said:  ({text(first - 2, first)}) {text(first, last)} ({text(last, last + 2)})\n  label: {segment.text}")


def is_inside(word: Word, time: float) -> bool:
    return min(time - word.start, word.end - time) > max(EDGE, (word.end - word.start) / 4)


def read(manifest: Path) -> list[Segment]:
    rows = [json.loads(line) for line in manifest.read_text("utf-8").split("\n") if line.strip()]
    return [Segment(row["source_url"], row["source_start"], row["source_end"], row["text"], str(row.get("speaker")),
                    row.get("confidence"), manifest.parent / row["audio_filepath"] if "audio_filepath" in row else None)
            for row in rows]


def judge(segment: Segment, recording: Recording, tolerance: float) -> Judged:
    spoken, middles = [word.word for word in recording.words], [word.middle for word in recording.words]

    def cuts(early: float, late: float) -> range:
        return range(bisect_left(middles, early), bisect_left(middles, late) + 1)

    start, end, label = segment.start, segment.end, words(segment.text)
    touched = [time for clip in recording.clips if clip[0] < end and clip[1] > start for time in clip]
    reach = tolerance if recording.clips else REACH
    free = cuts(min([*touched, start - reach]), max([*touched, end + reach]))
    timed = compare(spoken, label, cuts(start - tolerance, start + tolerance), cuts(end - tolerance, end + tolerance))
    return Judged(segment, recording, range(bisect_left(middles, start), bisect_left(middles, end)), timed,
                  compare(spoken, label, free, free))
