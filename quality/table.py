"""The table of figures, with a column for each set, as it is printed and as docs/figures.md holds it."""

import re
from dataclasses import dataclass
from itertools import count, dropwhile, takewhile
from typing import Literal

from .scoring import Figures

CORNER = "`make quality`"


@dataclass(frozen=True)
class Row:
    key: str
    title: str
    better: Literal["higher", "lower"] | None = None
    """None for a figure that is only shown."""
    points: float = 0
    relative: float = 0
    """Runs differ, so a figure may be worse than the docs' by the points or by this share of it, whichever is more."""
    digits: int = 1
    yes_or_no: bool = False


ROWS = [
    Row("audio_minutes", "minutes of audio", digits=0),
    Row("minutes", "minutes exported"),
    Row("yield", "mineable words that are rightly labelled", "higher", 4),
    Row("yield_of_all_speech", "the same, of all spoken words"),
    Row("kept", "words with no text that are in a segment", "higher", 4),
    Row("label_wer", "word errors of the labels", "lower", 0.3, 0.3, digits=2),
    Row("label_wer_inner", "the same, with free edges", "lower", 0.3, 0.3, digits=2),
    Row("estimate", "Mining's estimate of them", digits=2),
    Row("estimate_low", "its 90% interval, from", digits=2),
    Row("estimate_high", "to", digits=2),
    Row("estimate_holds", "within a factor of 1.5, or 0.3 points", yes_or_no=True),
    Row("estimate_miss", "points by which it misses that", "lower", 0.3, 0.3, digits=2),
    Row("bound", "the bound on label errors"),
    Row("bound_holds", "the labels are within it", yes_or_no=True),
    Row("cuts_inside_words", "cuts inside words", "lower", 0.7, 0.3),
    Row("speaker_f", "B-cubed F of the speakers", "higher", 5),
    Row("two_speakers", "segments with two speakers", "lower", 1.5, 0.3),
    Row("exact_segments", "segments that are exactly right"),
    Row("mean_confidence", "their mean confidence"),
    Row("calibration_error", "expected calibration error", "lower", 3, 0.2),
    Row("per_round_0", "phone errors of the seed", "lower", 1),
    Row("per_best", "of the best model", "lower", 3, 0.1),
    Row("wer_round_0", "word errors of the seed", "lower", 2),
    Row("wer_best", "of the best model", "lower", 3, 0.15),
    Row("wer_saved", "share of the seed's that is saved"),
    Row("worst_step", "most points that an adopted round adds", "lower", 3),
    Row("rounds_trained", "rounds trained", digits=0),
    Row("rounds_adopted", "rounds adopted", digits=0),
    Row("processor_share", "processor time over the audio's length", "lower", 0.05, 0.5, digits=2),
    Row("words_mined_twice", "words mined twice", "lower", digits=0),
    Row("unknown_sources", "segments of unknown recordings", "lower", digits=0),
    Row("wrong_audio", "sampled clips that are not their span", "lower", digits=0),
]


def cell(row: Row, value: float | None) -> str:
    return "" if value is None else ("no", "yes")[bool(value)] if row.yes_or_no else f"{value:.{row.digits}f}"


def markdown(results: dict[str, Figures]) -> str:
    numbers = takewhile(lambda number: any(f"wer_round_{number}" in figures for figures in results.values()), count(1))
    best = [row.key for row in ROWS].index("wer_best")
    rows = [*ROWS[:best], *(Row(f"wer_round_{number}", f"of round {number}") for number in numbers), *ROWS[best:]]
    lines = [[CORNER, *results], ["---"] * (1 + len(results))]
    for row in rows:
        if any(cells := [cell(row, figures.get(row.key)) for figures in results.values()]):
            lines.append([f"`{row.key}`: {row.title}", *cells])
    return "\n".join(f"| {' | '.join(line)} |" for line in lines)


def parse(page: str) -> dict[str, dict[str, float]]:
    """The numbers of the page's table, by set and key. A page without one gives none."""
    onward = dropwhile(lambda line: not line.startswith(f"| {CORNER} |"), page.splitlines())
    rows = takewhile(lambda line: line.startswith("|"), onward)
    lines = [[text.strip(" *") for text in row.split("|")[1:-1]] for row in rows]
    stated: dict[str, dict[str, float]] = {name: {} for line in lines[:1] for name in line[1:]}
    for title, *cells in lines[2:]:
        key = re.match(r"`(\w+)`", title)
        for figures, text in zip(stated.values(), cells, strict=True):
            if key and text not in ("", "yes", "no"):
                figures[key[1]] = float(text)
    return stated
