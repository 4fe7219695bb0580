#!/usr/bin/env python3
"""Writes the seed's training manifest: a mixture of the corpora in which no language or voice outweighs the others."""

import argparse
import json
from collections.abc import Iterator
from pathlib import Path
from random import Random

# The most minutes to take. A corpus of one voice gets few, and that of two thousand is named twice.
MINUTES = [
    ("omnilingo", 400), ("omnilingo", 400), ("english", 140), ("librispeech", 100), ("killkan", 120), ("kinyarwanda", 70),
    ("malagasy", 50), ("stamps", 80), ("prompts", 35), ("festvox", 40), ("kerstin", 30), ("speechocean", 20),
]
# Their letters say too little of their sounds to teach phones.
UNRELIABLE = {"ab", "br", "ja", "kab", "mn", "vot"}


def drawn(manifest: Path, minutes: float) -> Iterator[str]:
    clips = [json.loads(line) for line in manifest.read_text("utf-8").splitlines()]
    Random(1).shuffle(clips)
    for clip in (clip for clip in clips if clip["language"] not in UNRELIABLE):
        minutes -= clip["duration"] / 60
        if minutes < 0:
            return
        yield json.dumps(clip | {"audio_filepath": str(manifest.parent / clip["audio_filepath"])}, ensure_ascii=False)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path, help="the folder of the training manifests that 'python3 -m corpora' wrote")
    parser.add_argument("out", type=Path, help="the manifest to write")
    args = parser.parse_args()
    lines = [line for name, minutes in MINUTES for line in drawn(args.corpora.resolve() / f"{name}.jsonl", minutes)]
    args.out.write_text("".join(f"{line}\n" for line in lines), "utf-8")


if __name__ == "__main__":
    main()
