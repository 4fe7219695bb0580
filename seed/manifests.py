#!/usr/bin/env python3
"""Writes the speech that the models of voices and of conditions learn from, as WAV files and manifests."""

import argparse
from collections.abc import Iterator
from pathlib import Path

from corpora import debian
from corpora.clips import Clip, exact, write
from corpora.layouts import librispeech
from corpora.readers import speechocean


def readers(folder: Path) -> Iterator[Clip]:
    """One utterance of each of LibriSpeech's readers, the first by name. A model of voices needs no text."""
    first = {audio.name.split("-")[0]: audio for audio in sorted(folder.rglob("*.flac"), reverse=True)}
    for speaker, audio in sorted(first.items()):
        yield Clip(audio, "", "en", speaker)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("librispeech", type=Path, help="LibriSpeech's train-clean-5")
    parser.add_argument("readers", type=Path, help="LibriSpeech's train-clean-100")
    parser.add_argument("speechocean", type=Path, help="speechocean762")
    parser.add_argument("cache", type=Path, help="where the packages, clips and manifests go")
    args = parser.parse_args()
    args.cache.mkdir(parents=True, exist_ok=True)
    write("librispeech", exact(librispeech(args.librispeech)), args.cache)
    write("festvox", exact(debian.festvox(args.cache)), args.cache)
    write("prompts", exact(debian.prompts(args.cache)), args.cache)
    write("stamps", exact(debian.stamps(args.cache)), args.cache)
    write("readers", readers(args.readers), args.cache)
    write("speechocean", speechocean(args.speechocean), args.cache)


if __name__ == "__main__":
    main()
