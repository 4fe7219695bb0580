"""The times of the words of clips, aligned once and then kept in a cache."""

import json
from pathlib import Path

from . import audio
from .aligner import Span, align
from .clips import Clip
from .fingerprint import fingerprint
from .mfcc import mfcc, standardised
from .words import words

MODULES = ("aligner", "mfcc", "mixtures", "viterbi", "words")


def word_times(clips: list[Clip], cache: Path) -> dict[Clip, list[Span]]:
    """Leaves out the clips that cannot hold their text."""
    file = cache / f"{fingerprint(clips, *MODULES)}.json"
    if not file.exists():
        features = standardised([mfcc(audio.read(clip.path)) for clip in clips])
        cache.mkdir(parents=True, exist_ok=True)
        partial = file.with_suffix(".partial")
        partial.write_text(json.dumps(align(features, [words(clip.text) for clip in clips])))
        partial.replace(file)
    return {clip: [(start, end) for start, end in spans] for clip, spans in zip(clips, json.loads(file.read_text())) if spans}
