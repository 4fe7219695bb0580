"""Writes speech corpora as OUT/train/NAME.jsonl and OUT/test/NAME.jsonl, with their clips beside them."""

import argparse
from pathlib import Path

from .clips import Limits, exact, write
from .sources import SOURCES
from .store import Repository


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m corpora", description=__doc__)
    parser.add_argument("--out", type=Path, required=True, help="where the manifests, the clips and the folder 'cache' go")
    parser.add_argument("--repositories", type=Path, help="a folder of clones named OWNER+NAME; missing ones are cloned into it")
    parser.add_argument("--librispeech", type=Path, help="LibriSpeech's train-clean-5")
    parser.add_argument("names", nargs="+", metavar="NAME", choices=["train", "test", *SOURCES], help="%(choices)s")
    args = parser.parse_args()
    chosen = {name: source for name, source in SOURCES.items() if name in args.names or source.use in args.names}
    if "librispeech" in chosen and not args.librispeech:
        parser.error("name the folder of LibriSpeech's train-clean-5: --librispeech DIR")
    cache = args.out / "cache"
    for name, source in chosen.items():
        if isinstance(source.origin, Repository):
            root = source.origin.unpack(args.repositories or cache / "repositories", cache / "files" / name)
        else:
            root = args.librispeech if source.origin == "librispeech" else cache
        if source.use == "train":
            write(name, exact(source.read(root)), args.out / "train", Limits(1, 20, source.minutes))
        else:
            write(name, source.read(root), args.out / "test", Limits(minutes=source.minutes))


if __name__ == "__main__":
    main()
