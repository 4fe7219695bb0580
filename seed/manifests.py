#!/usr/bin/env python3
"""Unpacks the models' speech from Debian's packages, and writes it with the given corpora as WAV files and manifests."""

import argparse
import gzip
import json
import re
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

PROMPTS = {"en": "allison", "es": "allison", "fr": "june", "it": "carlo", "ru": "maxim"}
STAMPS = ["be", "bg", "ca", "el", "es", "fr", "ro", "ru"]
# Half of speechocean762's speakers are children, whom broadcasts seldom carry.
YOUNGEST = 12
# What a transcript may hold and still be exactly what was said: no digits, stage directions or spelled letters.
INEXACT = re.compile(r"[\d\[\]()<>*#/&@%+=_]|\w\.\w")


@dataclass(frozen=True)
class Clip:
    audio: Path
    text: str
    language: str
    speaker: str


def package(name: str, cache: Path) -> Path:
    root = cache / "packages" / name
    if not root.exists():
        root.parent.mkdir(parents=True, exist_ok=True)
        subprocess.run(["apt-get", "download", "-qq", name], cwd=root.parent, check=True)
        subprocess.run(["dpkg-deb", "-x", next(root.parent.glob(f"{name}_*.deb")), root], check=True)
    return root


def librispeech(folder: Path) -> Iterator[Clip]:
    """Either LibriSpeech's own layout, or one folder with one transcripts.txt."""
    for transcripts in sorted([*folder.rglob("*.trans.txt"), *folder.rglob("transcripts.txt")]):
        for line in transcripts.read_text("utf-8").splitlines():
            name, text = line.split(" ", 1)
            yield Clip(next(transcripts.parent.glob(f"{name}.*")), text.lower(), "en", name.split("-")[0])


def readers(folder: Path) -> Iterator[Clip]:
    """One utterance of each of LibriSpeech's readers, the first by name. A model of voices needs no text."""
    first = {audio.name.split("-")[0]: audio for audio in sorted(folder.rglob("*.flac"), reverse=True)}
    for speaker, audio in sorted(first.items()):
        yield Clip(audio, "", "en", speaker)


def speechocean(folder: Path) -> Iterator[Clip]:
    def table(name: str) -> dict[str, str]:
        lines = [line for part in ("train", "test") for line in (folder / part / name).read_text("utf-8").splitlines()]
        return {key: value for key, value in map(str.split, lines)}

    ages, speakers = table("spk2age"), table("utt2spk")
    for name, audio in table("wav.scp").items():
        if int(ages[speakers[name]]) >= YOUNGEST:
            yield Clip(folder / audio, "", "en", f"speechocean-{speakers[name]}")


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


def exact(clips: Iterator[Clip]) -> Iterator[Clip]:
    return (clip for clip in clips if clip.text and not INEXACT.search(clip.text))


def write(name: str, found: Iterator[Clip], cache: Path) -> None:
    clips = list(found)
    (cache / name).mkdir(exist_ok=True)
    for start in range(0, len(clips), 50):  # One ffmpeg for many clips: starting it costs more than decoding one.
        batch = clips[start:start + 50]
        command = ["ffmpeg", "-nostdin", "-v", "error", "-y"]
        for clip in batch:
            command += ["-i", str(clip.audio)]
        for i in range(len(batch)):
            command += ["-map", f"{i}:a", "-map_metadata", "-1", "-ac", "1", "-ar", "16000", "-bitexact"]
            command += [str(cache / name / f"{start + i}.wav")]
        subprocess.run(command, check=True)
    with open(cache / f"{name}.jsonl", "w", encoding="utf-8") as manifest:
        for i, clip in enumerate(clips):
            row = {"audio_filepath": f"{name}/{i}.wav", "text": clip.text, "language": clip.language, "speaker": clip.speaker}
            print(json.dumps(row, ensure_ascii=False), file=manifest)
    print(f"{name}: {len(clips)} clips")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("librispeech", type=Path, help="LibriSpeech's train-clean-5")
    parser.add_argument("readers", type=Path, help="LibriSpeech's train-clean-100")
    parser.add_argument("speechocean", type=Path, help="speechocean762")
    parser.add_argument("cache", type=Path, help="where the packages, clips and manifests go")
    args = parser.parse_args()
    args.cache.mkdir(parents=True, exist_ok=True)
    write("librispeech", exact(librispeech(args.librispeech)), args.cache)
    write("festvox", exact(festvox(args.cache)), args.cache)
    write("prompts", exact(prompts(args.cache)), args.cache)
    write("stamps", exact(stamps(args.cache)), args.cache)
    write("readers", readers(args.readers), args.cache)
    write("speechocean", speechocean(args.speechocean), args.cache)


if __name__ == "__main__":
    main()
