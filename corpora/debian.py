"""Reads the speech in Debian's packages."""

import gzip
from collections.abc import Iterator
from pathlib import Path

from .clips import Clip
from .store import package

PROMPTS = {"en": "allison", "es": "allison", "fr": "june", "it": "carlo", "ru": "maxim"}
STAMPS = ["be", "bg", "ca", "el", "es", "fr", "ro", "ru"]


def festvox(cache: Path) -> Iterator[Clip]:
    root = package("festvox-ru", cache) / "usr/share/festival/voices/russian/msu_ru_nsh_clunits"
    for line in (root / "etc/txt.done.data").read_text("utf-8").splitlines():
        name, text = line.strip("() ").split(" ", 1)
        yield Clip(root / "wav" / f"{name}.wav", text.strip('"').replace("+", ""), "ru", "nsh")


def prompts(cache: Path) -> Iterator[Clip]:
    for language, speaker in PROMPTS.items():
        name = f"asterisk-core-sounds-{language}"
        sounds = next((package(f"{name}-g722", cache) / "usr/share/asterisk/sounds").iterdir())
        script = next((package(name, cache) / "usr/share/doc" / name).glob("core-sounds*.txt.gz"))
        for line in gzip.decompress(script.read_bytes()).decode("utf-8-sig", "replace").splitlines():
            key, _, text = line.partition(":")
            if (audio := sounds / f"{key}.g722").is_file() and not key.startswith(("letters/", "phonetic/", "silence/")):
                yield Clip(audio, text.strip(), language, speaker)


def stamps(cache: Path) -> Iterator[Clip]:
    root = package("tuxpaint-stamps-default", cache) / "usr/share/tuxpaint/stamps"
    for captions in sorted(root.rglob("*.txt")):
        texts = dict(line.split(".utf8=", 1) for line in captions.read_text("utf-8").splitlines() if ".utf8=" in line)
        for language in STAMPS:
            audio = captions.with_name(f"{captions.stem}_desc_{language}.ogg")
            if language in texts and audio.is_file() and "alphabets" not in audio.parts:
                yield Clip(audio, texts[language], language, f"stamps-{language}")
