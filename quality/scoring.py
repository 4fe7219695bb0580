"""The figures of an exported corpus, from the truth of its set. Shares are in percent, and None where nothing can be counted."""

import json
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from . import audio
from .segments import Judged, Segment, judge, read
from .truth import Recording, Truth

Figures = dict[str, float | None]
CONFIDENCE_BINS = 10
SAMPLED_CLIPS = 8


def percent(part: float, whole: float) -> float | None:
    return round(100 * part / whole, 2) if whole else None


def share(cases: Iterable[bool]) -> float | None:
    counts = Counter(cases)
    return percent(counts[True], counts.total())


def judge_all(truth: Truth, segments: list[Segment]) -> list[Judged]:
    """Leaves out the segments of recordings that the truth lacks."""
    return [judge(segment, found, truth.tolerance) for segment in segments if (found := truth.recording_at(segment.source))]


def score(truth: Truth, segments: list[Segment], judged: list[Judged]) -> Figures:
    covered = Counter((each.recording.audio, i) for each in judged for i in each.span)
    return {
        "audio_minutes": round(truth.seconds / 60, 1),
        "segments": len(segments),
        "minutes": round(sum(segment.end - segment.start for segment in segments) / 60, 1),
        "words": sum(len(each.timed.reference) for each in judged),
        **yields(truth, judged),
        **label_errors(judged),
        "cuts_inside_words": percent(sum(each.cuts_inside_words for each in judged), 2 * len(judged)),
        **speakers(judged),
        **calibration(judged),
        "words_mined_twice": sum(count > 1 for count in covered.values()),
        "unknown_sources": len(segments) - len(judged),
    }


def yields(truth: Truth, judged: list[Judged]) -> Figures:
    right = {(each.recording.audio, i) for each in judged for i in each.timed.right}
    covered = {(each.recording.audio, i) for each in judged for i in each.span}

    def found(recordings: list[Recording], among: set[tuple[str, int]], only_mineable: bool = True) -> float | None:
        return share((recording.audio, i) in among for recording in recordings
                     for i, word in enumerate(recording.words) if word.mineable or not only_mineable)

    if truth.textless:
        return {"kept": found(truth.textless, covered, False), "yield_of_all_speech": found(truth.textless, right, False)}
    conditions = sorted({recording.condition for recording in truth.recordings})
    return {
        "yield": found(truth.recordings, right),
        "yield_of_all_speech": found(truth.recordings, right, False),
        **{f"yield_{name}": found([recording for recording in truth.recordings if recording.condition == name], right)
           for name in conditions if len(conditions) > 1},
    }


def label_errors(judged: list[Judged]) -> Figures:
    # Labels over no speech at all still have a rate.
    spoken = max(sum(len(each.timed.reference) for each in judged), bool(judged))
    return {
        "label_wer": percent(sum(each.timed.errors for each in judged), spoken),
        "label_wer_inner": percent(sum(each.inner.errors for each in judged), spoken),
    }


def speakers(judged: list[Judged]) -> Figures:
    voices = [[word.speaker for word in each.said(each.timed.reference) if word.speaker] for each in judged]
    pairs = Counter((true, each.segment.speaker) for each, own in zip(judged, voices) for true in own)
    return {"speaker_f": b_cubed(pairs), "two_speakers": share(len(set(own)) > 1 for own in voices if own)}


def b_cubed(pairs: Counter[tuple[str, str]]) -> float | None:
    """The F score of Bagga and Baldwin, from the number of words of each pair of true and given speaker."""
    if not pairs:
        return None
    sizes = [Counter(pair[side] for pair in pairs.elements()) for side in (0, 1)]
    recall, precision = (sum(count ** 2 / sizes[side][pair[side]] for pair, count in pairs.items()) for side in (0, 1))
    return percent(2 / (1 / recall + 1 / precision), pairs.total())


def calibration(judged: list[Judged]) -> Figures:
    """Takes a segment's confidence for the probability that its label is exactly right."""
    stated = [(each.segment.confidence, each.timed.errors == 0) for each in judged if each.segment.confidence is not None]
    gaps = [0.0] * CONFIDENCE_BINS
    for confidence, exact in stated:
        gaps[min(int(confidence * CONFIDENCE_BINS), CONFIDENCE_BINS - 1)] += confidence - exact
    return {
        "exact_segments": share(each.timed.errors == 0 for each in judged),
        "mean_confidence": percent(sum(confidence for confidence, _ in stated), len(stated)),
        "calibration_error": percent(sum(abs(gap) for gap in gaps), len(stated)),
    }


def wrong_audio(site: Path, judged: list[Judged]) -> Figures:
    """How many of a sample of the exported clips are not their span of the source."""
    wrong = 0
    for each in judged[::len(judged) // SAMPLED_CLIPS + 1]:
        if clip := each.segment.audio:
            span = audio.read_span(site / each.recording.audio.lstrip("/"), each.segment.start, each.segment.end)
            wrong += not (clip.is_file() and audio.sounds_the_same(audio.read(clip), span))
    return {"wrong_audio": wrong}


def stated_errors(export: Path, machine_labelled: bool) -> Figures:
    """The tool's own estimate, from the export.json of an export."""
    card = json.loads(file.read_text("utf-8")) if (file := export / "export.json").is_file() else {}
    stated = ((card.get("machine_labelled") or {}) if machine_labelled else card).get("label_error") or {}
    names = {"estimate": "estimate", "estimate_low": "low", "estimate_high": "high", "bound": "bound"}
    return {ours: stated.get(theirs) for ours, theirs in names.items()}


def verdicts(figures: Figures) -> Figures:
    """1 for yes and 0 for no. An estimate that was not given is not a true one."""
    errors, estimate, bound = figures["label_wer"], figures["estimate"], figures["bound"]
    if errors is None:
        return {}
    lowest, highest = min(errors / 1.5, errors - 0.3), max(errors * 1.5, errors + 0.3)
    miss = None if estimate is None else round(max(0, lowest - estimate, estimate - highest), 2)
    within = None if bound is None else int(errors <= bound)
    return {"estimate_holds": int(miss == 0), "estimate_miss": miss, "bound_holds": within}


def score_export(folder: Path, manifest: Path) -> tuple[Figures, list[Judged]]:
    truth, segments = Truth.read(folder), read(manifest)
    judged = judge_all(truth, segments)
    figures = score(truth, segments, judged) | wrong_audio(folder / "site", judged)
    figures |= stated_errors(manifest.parent, bool(truth.textless))
    return figures | verdicts(figures), judged
