"""Reads the corpora that have a layout of their own."""

import ast
import json
import re
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from .clips import Clip, by_turns
from .layouts import common_voice, lines, rows, textgrid

# The folders of the sample that training may use, with espeak-ng's name where it differs. Czech and Dutch are kept for measuring,
# and so are the languages of the test sets. Frisian and Slovene are too near to Dutch and Croatian.
OMNILINGO = (
    "ab ar as br ca cnh cv cy de dv el en eo es et eu fi fr ga-IE:ga hsb hu ia id it ja ka kab ky lg lt lv mn mt or pa-IN:pa "
    "pl pt rm-sursilv:rm rm-vallader:rm ro ru rw sah sv-SE:sv th tr tt vot zh-CN:cmn zh-HK:yue zh-TW:cmn"
)


def omnilingo(root: Path) -> Iterator[Clip]:
    for entry in OMNILINGO.split():
        yield from common_voice(root / entry.split(":")[0], entry.split(":")[-1])


def killkan(root: Path) -> Iterator[Clip]:
    for chapter in sorted(root.glob("data/Chapter*")):
        for number in sorted(int(folder.name) for folder in chapter.iterdir() if folder.name.isdigit()):
            audio = chapter / str(number) / f"{number}.mp4"
            if audio.is_file() and (elan := audio.with_suffix(".eaf")).is_file():
                text = ElementTree.parse(elan).findtext("TIER[@TIER_ID='default']//ANNOTATION_VALUE", "")
                yield Clip(audio, text.strip(), "qu", recording=chapter.name)


def quechua(root: Path) -> Iterator[Clip]:
    folder = root / "que_spa_clean/train"
    for segment, text in zip(lines(folder / "txt/segments"), lines(folder / "txt/train.que"), strict=True):
        audio, speaker = segment.split()[:2]
        yield Clip(folder / audio, text, "qu", speaker)


def griko(root: Path) -> Iterator[Clip]:
    for audio in sorted(root.glob("all/wavs/*.wav"), key=lambda path: int(path.stem)):
        yield Clip(audio, " ".join(lines(root / f"all/transcriptions/{audio.stem}.words")).strip(), "el-x-griko")


def hindi(root: Path) -> Iterator[Clip]:
    for transcripts in sorted(root.glob("corpus/data/*/text.txt")):
        for line in lines(transcripts):
            # The lines of the news bulletins have F or M, for the reader's sex. The rest is one man's radio talks.
            if match := re.match(r"(00[A-Z])([0-9]+)\s*([FM]?)(.+)", line.strip()):
                recording, number, sex, text = match.groups()
                if (audio := transcripts.with_name(f"{recording}{int(number):03}.mp3")).is_file():
                    yield Clip(audio, " ".join(text.split()), "hi", f"news-{sex}" if sex else "talks", recording)


def korean(root: Path) -> Iterator[Clip]:
    rooms = json.loads((root / "dataset/Korean_Read_Speech_Corpus_sample.json").read_text("utf-8"))
    clips = [
        Clip(root / "dataset" / room / f"{name}.wav", entry["text"], "ko", f"{entry['speaker']}-{room}")
        for room, entries in rooms.items() for name, entry in entries.items()]
    # Each sentence was read several times. Of equal keys, a dictionary keeps the last.
    return iter({clip.text: clip for clip in reversed(list(by_turns(clips))) if clip.audio.is_file()}.values())


def berom(root: Path) -> Iterator[Clip]:
    for row in rows(root / "trans/transcribe.csv", ","):
        if (audio := root / "wav" / f"{row['wav_id']}.wav").is_file():
            yield Clip(audio, row["transcription"].strip(), "bom", "berom")


def kerstin(root: Path) -> Iterator[Clip]:
    for line in lines(root / "metadata.csv"):
        name, text = line.split("|")[:2]
        if (audio := root / "verified" / f"{name}.flac").is_file():
            yield Clip(audio, text, "de", "kerstin")


def speechocean(root: Path) -> Iterator[Clip]:
    """The speakers from the age of 12. The others are children, whom broadcasts seldom carry."""
    def table(name: str) -> dict[str, str]:
        return dict(line.split(maxsplit=1) for part in ("train", "test") for line in lines(root / part / name))

    ages, speakers, texts = table("spk2age"), table("utt2spk"), table("text")
    for name, audio in table("wav.scp").items():
        if int(ages[speakers[name]]) >= 12:
            yield Clip(root / audio, texts[name].lower(), "en", f"speechocean-{speakers[name]}")


def sarawak(root: Path) -> Iterator[Clip]:
    for audio in sorted(root.glob("wav/*.wav")):
        if audio.stat().st_size and (grid := root / "TextGrid" / f"{audio.stem}.TextGrid").is_file():
            tiers = textgrid(grid)
            for start, end, text in tiers.get("Sarawak", []):
                speaker = next((name for first, last, name in tiers["Speaker"] if first <= (start + end) / 2 <= last), "")
                if text:
                    yield Clip(audio, text, "ms-x-sarawak", speaker, audio.stem, (start, end))


def bengali(root: Path) -> Iterator[Clip]:
    for line in lines(root / "data/train/text"):
        name, text = line.split(maxsplit=1)
        if (audio := root / "audio_data/speaker1" / name).is_file():
            yield Clip(audio, text.strip(), "bn", "speaker1")


def malagasy(root: Path) -> Iterator[Clip]:
    for line in lines(root / "mlg_data/transcriptions.txt"):
        name, _, text = line.partition(",")
        if (audio := root / "mlg_data/mlg_audios" / name).is_file():
            yield Clip(audio, text.strip().lower(), "mg", f"mg-{name.split('_')[2]}")


def kinyarwanda(root: Path) -> Iterator[Clip]:
    """The texts come from chars.txt, as numbered letters: raw_text_file.txt gives them to the wrong files."""
    letters = {str(number): letter for letter, number in ast.literal_eval((root / "charset.json").read_text("utf-8")).items()}
    audio = {path.stem: path for path in sorted(root.rglob("*.wav"))}
    for name, *numbers in map(str.split, lines(root / "chars.txt")):
        yield Clip(audio[name], "".join(letters[number] for number in numbers).strip(), "rw", "ishimwe")


def yoruba(root: Path) -> Iterator[Clip]:
    audio = {path.stem: path for path in sorted(root.rglob("*.wav"))}
    for line in lines(root / "data/raw_text_file.txt"):
        name, _, text = line.partition(":")
        if path := audio.pop(name, None):
            yield Clip(path, " ".join(text.split()), "yo", "ogun")
