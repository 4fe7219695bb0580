"""Builds a set's folder: recordings and texts in site/media, truth.json, and held-out clips in test."""

import json
import shutil
from dataclasses import replace
from pathlib import Path
from random import Random

from . import audio
from .clips import Clip
from .editors import Editor, without_diacritics
from .fingerprint import fingerprint
from .pages import page
from .parts import Part, divide
from .programmes import record, running_order, schedule
from .sets import Recipe
from .sources import Absent, czech_text
from .truth import TEXTLESS, Recording, Truth, mineable
from .word_times import MODULES as ALIGNER, word_times
from .words import tokens, words

MODULES = ("audio", "building", "editors", "pages", "parts", "programmes", "truth", *ALIGNER)
TOLERANCE = 0.1
FORMATS = [".mp3", ".mp3", ".opus"]


def build(recipe: Recipe, corpus: list[Clip], part: str, minutes: float, folder: Path) -> None:
    """Does nothing if the folder was built from the same clips, recipe and code."""
    divided = divide(corpus, part, recipe.minutes, minutes)
    if divided is None:
        raise Absent(f"its corpus is too small for a {part} part")
    options = [edit.__name__ for edit in recipe.edits], recipe.diacritics, recipe.half_without_text, recipe.language
    stamp = f"{fingerprint(corpus, *MODULES)} {part} {recipe.minutes:g} {minutes:g} {options}\n"
    if (folder / "stamp").is_file() and (folder / "stamp").read_text() == stamp:
        return
    partial = folder.with_name(f"{folder.name}.partial")
    shutil.rmtree(partial, ignore_errors=True)
    editor = Editor([word for clip in corpus for word in words(clip.text)], Random(f"{part} pages"))
    recordings = write_site(recipe, divided, editor, Random(part), partial / "site", folder.parent / "word-times")
    Truth(recipe.language or corpus[0].language, recordings, TOLERANCE).write(partial)
    write_held_out(divided.held_out, partial / "test")
    if not recipe.diacritics:
        (partial / "text").mkdir()
        (partial / "text" / "fortunes.txt").write_text(czech_text(), "utf-8")
    (partial / "stamp").write_text(stamp)
    shutil.rmtree(folder, ignore_errors=True)
    partial.rename(folder)


def write_site(recipe: Recipe, part: Part, editor: Editor, random: Random, site: Path, cache: Path) -> list[Recording]:
    (site / "media").mkdir(parents=True)
    times = word_times([clip for group in part.groups for clip in group], cache)
    order = running_order([[clip for clip in group if clip in times] for group in part.groups], random)
    recordings = []
    for number, clips in enumerate(schedule(order, random)):
        name = f"media/{number:03}"
        sound = name + FORMATS[number % len(FORMATS)]
        programme = record(clips, times, random)
        audio.write(site / sound, programme.samples)
        recording = Recording(f"/{sound}", len(programme.samples) / audio.RATE, programme.words, clips=programme.clips)
        if recipe.half_without_text and number % 2:
            recordings.append(replace(recording, kind=TEXTLESS))
            continue
        text = page(clips, part.unspoken, editor, recipe.edits)
        (site / f"{name}.txt").write_text(text if recipe.diacritics else without_diacritics(text), "utf-8")
        found = mineable([word.word for word in programme.words], words(text))
        marked = [replace(word, mineable=i in found) for i, word in enumerate(programme.words)]
        recordings.append(replace(recording, page=f"/{name}.txt", words=marked))
    return recordings


def write_held_out(clips: list[Clip], folder: Path) -> None:
    folder.mkdir()
    with open(folder / "manifest.jsonl", "w", encoding="utf-8") as manifest:
        for number, clip in enumerate(clips):
            audio.write(folder / f"{number}.wav", audio.read(clip.path))
            row = {"audio_filepath": f"{number}.wav", "duration": round(clip.seconds, 3), "text": clip.text}
            print(json.dumps(row, ensure_ascii=False), file=manifest)
    # Spelled as the corpus does, since the tool has its own rules for variants.
    vocabulary = sorted({token.written.lower() for clip in clips for token in tokens(clip.text)})
    (folder / "vocabulary.txt").write_text("".join(f"{word}\n" for word in vocabulary), "utf-8")
