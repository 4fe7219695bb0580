import unittest
from pathlib import Path
from random import Random

from ..clips import Clip
from ..comparison import compare
from ..editors import Edit, Editor, without_diacritics
from ..pages import page
from ..words import joined, tokens, words

TEXT = "The cat walked past a dog. It likes cats, and I do not walk like that. They don't mind."


def edited(edit: Edit, text: str, times: int = 1) -> list[str]:
    editor = Editor(words(TEXT) * 3, Random(1))
    return [joined(edit(editor, tokens(text))) for _ in range(times)]


class EditorsTest(unittest.TestCase):
    def test_slips_change_two_words_in_a_hundred(self) -> None:
        said = words(TEXT)
        results = edited(Editor.slips, TEXT, 400)
        errors = sum(compare(said, words(text), range(1), range(len(said), len(said) + 1)).errors for text in results)
        self.assertAlmostEqual(errors / (400 * len(said)), 0.02, delta=0.005)

    def test_small_edits_touch_articles_endings_and_contractions_alone(self) -> None:
        changes: dict[str, list[str]] = {
            "the dog": ["a dog", "dog"], "we walked.": ["we walk."], "two cats": ["two cat"],
            "do not go": ["don't go"], "don't go": ["do not go"], "this red bus": []}
        for text, forms in changes.items():
            self.assertEqual(set(edited(Editor.small_edits, text, 100)), {text, *forms})

    def test_tidying_removes_disfluencies(self) -> None:
        for text in ("um I uh like cats", "I I I like cats", "I like I like cats", "I like the I like cats",
                     "I lo- like cats", "I li like cats", "I like cats an-"):
            self.assertEqual(edited(Editor.tidied, text), ["I like cats"], text)

    def test_tidying_leaves_fluent_speech(self) -> None:
        for text in TEXT, "a and b", "a well-known cat":
            self.assertEqual(edited(Editor.tidied, text), [text])

    def test_diacritics_are_stripped(self) -> None:
        self.assertEqual(without_diacritics("Žluťoučký kůň"), "Zlutoucky kun")

    def test_a_page_lacks_some_clips_and_has_unspoken_text(self) -> None:
        clips = [Clip(Path(), 1, f"said{i}", "en") for i in range(1000)]
        written = words(page(clips, [Clip(Path(), 1, "unsaid", "en")], Editor([], Random(1)), ()))
        self.assertIn("unsaid", written)
        self.assertAlmostEqual(len(written), 950, delta=20)
