import tempfile
import unittest
from dataclasses import replace
from pathlib import Path
from random import Random

import numpy as np

from .. import audio
from ..aligner import Span, align
from ..clips import Clip, seconds
from ..mfcc import mfcc, standardised
from ..parts import divide
from ..programmes import record, running_order, schedule

CORPUS = [Clip(Path(f"{i}.wav"), 5, "a", "en", f"speaker{i // 30}") for i in range(1200)]
TONES = {"a": 300, "б": 700, "ج": 1400, "द": 2500, "ɛ": 4000}


def hummed(text: list[str], random: Random) -> tuple[audio.Floats, list[Span]]:
    """Each letter is a tone, and some words have a pause before them."""
    hertz: list[int] = []
    spans = []
    for word in text:
        hertz += [0] * random.choice([0, 0, 4000])
        start = len(hertz)
        for letter in word:
            hertz += [TONES[letter]] * random.randint(900, 2000)
        spans.append((start / audio.RATE, len(hertz) / audio.RATE))
    pitch = np.array(hertz + [0] * 3000)
    noise = np.random.default_rng(len(pitch)).normal(0, 0.003, len(pitch))
    return (0.3 * (pitch > 0) * np.sin(2 * np.pi * np.cumsum(pitch) / audio.RATE) + noise).astype(np.float32), spans


class BuildingTest(unittest.TestCase):
    def test_parts_and_held_out_clips_share_no_speaker_whatever_the_minutes(self) -> None:
        test, dev = divide(CORPUS, "test", 40, 1000), divide(CORPUS, "dev", 40, 10)
        assert test and dev
        mined = [[clip for group in part.groups for clip in group] for part in (test, dev)]
        speakers = [{clip.speaker for clip in clips} for clips in (*mined, test.held_out, dev.held_out)]
        self.assertEqual(sum(map(len, speakers)), len(set().union(*speakers)))
        self.assertFalse(set(test.unspoken) & {*mined[0], *test.held_out})
        self.assertAlmostEqual(seconds(test.held_out + dev.held_out) / seconds(CORPUS), 0.08, delta=0.025)
        self.assertAlmostEqual(seconds(mined[1]), 600, delta=60)

    def test_a_small_corpus_has_no_dev_part(self) -> None:
        self.assertIsNone(divide(CORPUS[:300], "dev", 40, 40))

    def test_recordings_last_three_to_six_minutes(self) -> None:
        recordings = schedule(CORPUS, Random(1))
        self.assertEqual([clip for clips in recordings for clip in clips], CORPUS)
        self.assertTrue(all(180 <= seconds(clips) <= 360 for clips in recordings))

    def test_a_source_recording_keeps_its_order(self) -> None:
        clips = [replace(clip, story="talk", position=i) for i, clip in enumerate(CORPUS[:60])]
        self.assertEqual(running_order([clips[40:], clips[:20], clips[20:40]], Random(1)), clips)

    def test_only_unrelated_clips_have_a_pause_between_them(self) -> None:
        with tempfile.TemporaryDirectory() as folder:
            audio.write(path := Path(folder, "a.wav"), np.random.default_rng(0).normal(0, 0.01, audio.RATE).astype(np.float32))
            clips = [Clip(path, 1, "a", "en", story="talk", position=position) for position in (0, 1, 5)]
            programme = record(clips, {clip: [(0.25, 0.5)] for clip in clips}, Random(1))
        first, second, third = programme.clips
        self.assertEqual(first[1], second[0])
        self.assertTrue(0.05 <= third[0] - second[1] <= 0.6)
        self.assertAlmostEqual(programme.words[2].start, third[0] + 0.25, delta=0.002)
        self.assertAlmostEqual(programme.samples[:4000].std(), 0.01, delta=0.002)

    def test_the_aligner_finds_words_of_any_script(self) -> None:
        random = Random(1)
        texts = [["".join(random.sample("aбج", 2) + random.sample("दɛ", 1)) for _ in range(4)] for _ in range(40)]
        sounds = [hummed(text, random) for text in texts]
        features = standardised([mfcc(samples) for samples, _ in sounds])
        *found, overfull = align([*features, features[0][:5]], [*texts, texts[0]])
        self.assertIsNone(overfull)
        self.assertLess(np.percentile(np.abs(np.array(found) - [spans for _, spans in sounds]), 95), 0.05)
