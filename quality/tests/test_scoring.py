import json
import tempfile
import unittest
from dataclasses import replace
from pathlib import Path

import numpy as np

from .. import audio
from ..scoring import Figures, judge_all, score, stated_errors, verdicts
from ..segments import Segment
from ..truth import TEXTLESS, Recording, Truth, Word, mineable

# Word i is said from i to i + 0.8 seconds. Each five are one speaker's clip.
SAID = "one two three four five six seven eight nine ten".split()
WORDS = [Word(word, i, i + 0.8, "ann" if i < 5 else "bob", i < 8) for i, word in enumerate(SAID)]
RECORDING = Recording("/media/000.mp3", 10, WORDS, copies=["/media/again.mp3"], clips=[(0, 4.9), (4.9, 10)])
FIRST = Segment("http://127.0.0.1:1/media/000.mp3", 0, 4.9, "one two three four five", "s1", 1)
SECOND = Segment("file:///a%20b/site/media/000.mp3", 4.9, 10, "Six, seven eight nine ten.", "s2", 1)


def scored(*segments: Segment, tolerance: float = 0, recording: Recording = RECORDING) -> Figures:
    truth = Truth("en", [recording], tolerance)
    return score(truth, list(segments), judge_all(truth, list(segments)))


class ScoringTest(unittest.TestCase):
    def has(self, figures: Figures, expected: Figures) -> None:
        self.assertEqual({key: figures[key] for key in expected}, expected)

    def test_a_perfect_corpus(self) -> None:
        self.has(scored(FIRST, SECOND), {
            "yield": 100, "label_wer": 0, "cuts_inside_words": 0, "speaker_f": 100, "two_speakers": 0, "calibration_error": 0})

    def test_an_empty_corpus_has_no_error_rate(self) -> None:
        self.has(scored(), {"yield": 0, "label_wer": None, "speaker_f": None})

    def test_yield_counts_right_words_of_the_mineable(self) -> None:
        self.has(scored(replace(FIRST, text="one two tree four five")), {"yield": 50, "yield_of_all_speech": 40})

    def test_a_replaced_dropped_or_added_word_is_an_error_with_free_edges_too(self) -> None:
        for text in "one two tree four five", "one two four five", "one two three and four five", "won two three four five":
            self.has(scored(replace(FIRST, text=text), SECOND, tolerance=0.1), {"label_wer": 10, "label_wer_inner": 10})

    def test_a_word_on_the_wrong_side_of_a_cut_is_no_inner_error(self) -> None:
        self.has(scored(replace(FIRST, text="two three four five")), {"label_wer": 20, "label_wer_inner": 0})

    def test_edges_are_free_only_within_the_touched_clips(self) -> None:
        self.has(scored(replace(FIRST, text=SECOND.text)), {"label_wer_inner": 100})

    def test_a_word_near_a_cut_counts_either_way(self) -> None:
        for end in 3.35, 3.45:
            for text in "one two three", "one two three four":
                self.has(scored(replace(FIRST, end=end, text=text), tolerance=0.1), {"label_wer": 0})

    def test_beyond_the_tolerance_it_does_not(self) -> None:
        self.has(scored(replace(FIRST, end=3.55, text="one two three"), tolerance=0.1), {"label_wer": 25})
        self.has(scored(replace(FIRST, end=3.45, text="one two three")), {"label_wer": 25})

    def test_a_label_over_silence_is_wrong(self) -> None:
        self.has(scored(replace(FIRST, start=0.8, end=1, text="ghost")), {"label_wer": 100})

    def test_a_cut_counts_in_the_middle_half_of_a_word(self) -> None:
        self.has(scored(replace(FIRST, start=0.1, end=4.4)), {"cuts_inside_words": 50})

    def test_merged_and_split_speakers_cost(self) -> None:
        self.has(scored(FIRST, replace(SECOND, speaker="s1")), {"speaker_f": 66.67})
        self.has(scored(replace(FIRST, end=2), replace(FIRST, start=2, end=4, speaker="s3")), {"speaker_f": 66.67})

    def test_a_segment_across_a_turn_has_two_speakers(self) -> None:
        self.has(scored(replace(FIRST, end=6), replace(SECOND, start=6)), {"two_speakers": 50})

    def test_too_much_and_too_little_confidence_do_not_cancel(self) -> None:
        figures = scored(replace(FIRST, text="wrong", confidence=0.9), replace(SECOND, confidence=0.1))
        self.has(figures, {"mean_confidence": 50, "exact_segments": 50, "calibration_error": 90})

    def test_repeats_and_unknown_recordings_are_counted(self) -> None:
        copy, other = (replace(FIRST, source=f"http://127.0.0.1:1/media/{name}.mp3") for name in ("again", "other"))
        self.has(scored(FIRST, copy, other), {"words_mined_twice": 5, "unknown_sources": 1, "yield": 62.5})

    def test_audio_with_no_text_is_scored_by_the_share_kept(self) -> None:
        figures = scored(replace(FIRST, text="one two tree four five"), recording=replace(RECORDING, kind=TEXTLESS))
        self.has(figures, {"kept": 50, "label_wer": 20})

    def test_an_estimate_holds_within_the_factor_or_the_points(self) -> None:
        for errors, estimate, holds in (0.1, 0.4, 1), (0.1, 0.5, 0), (3, 2, 1), (3, 1.9, 0), (3, 4.6, 0), (0, None, 0):
            figures = verdicts({"label_wer": errors, "estimate": estimate, "bound": 1})
            self.has(figures, {"estimate_holds": holds, "bound_holds": errors <= 1})

    def test_machine_labels_have_their_own_estimate(self) -> None:
        card = {"label_error": {"estimate": 0.2}, "machine_labelled": {"label_error": {"estimate": 4, "bound": 5}}}
        with tempfile.TemporaryDirectory() as folder:
            Path(folder, "export.json").write_text(json.dumps(card))
            self.has(stated_errors(Path(folder), False), {"estimate": 0.2})
            self.has(stated_errors(Path(folder), True), {"estimate": 4, "bound": 5})

    def test_a_mineable_word_is_one_of_five_in_a_row(self) -> None:
        self.assertEqual(mineable(SAID, ["zero", *SAID[:5], "sax", *SAID[6:]]), {0, 1, 2, 3, 4})

    def test_a_shifted_clip_is_not_its_span(self) -> None:
        noise = np.random.default_rng(0).standard_normal(20000).astype(np.float32)
        self.assertTrue(audio.sounds_the_same(noise[:16000], noise[100:16100]))
        self.assertFalse(audio.sounds_the_same(noise[:16000], noise[800:16800]))
