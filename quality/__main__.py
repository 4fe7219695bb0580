"""Measures how well Mining mines named sets of real speech."""

import os
import shutil
import sys
from argparse import ArgumentParser, ArgumentTypeError
from pathlib import Path

from . import commands
from .sets import SETS
from .sources import CHECKOUT


def folder(text: str) -> Path:
    return Path(text).resolve()


def program(text: str) -> Path:
    if not (found := text if Path(text).is_file() else shutil.which(text)):
        raise ArgumentTypeError(f"there is no program '{text}'")
    return Path(found).absolute()


def set_name(text: str) -> str:
    if text not in SETS:
        raise ArgumentTypeError(f"there is no set '{text}'. The sets are {', '.join(SETS)}")
    return text


def minutes(text: str) -> float:
    if not float(text) >= 1:
        raise ArgumentTypeError("a set needs at least 1 minute")
    return float(text)


def parser() -> ArgumentParser:
    choice = ArgumentParser(add_help=False)
    choice.add_argument("sets", nargs="*", metavar="SET", type=set_name, help=f"{', '.join(SETS)}; by default all but small")
    choice.add_argument("--part", choices=["test", "dev"], default="test", help="dev is for choosing thresholds")
    choice.add_argument("--minutes", type=minutes, help="the most speech to put into a set, in place of its own number")
    choice.add_argument("--work", type=folder, default=CHECKOUT / "artifacts/quality", help="where sets and runs are kept")
    data = ArgumentParser(add_help=False)
    for option, variable, meaning in (
            ("--corpora", "CORPORA", "the --out of 'python3 -m corpora'"),
            ("--archives", "ARCHIVES", "the folder of the ready-made archives cs and en"),
            ("--librispeech", "LIBRISPEECH_DEV", "LibriSpeech's dev-clean")):
        default = os.environ.get(variable) or None
        data.add_argument(option, type=folder, metavar="DIR", default=default, help=f"{meaning}, or ${variable}")
    output = ArgumentParser(add_help=False)
    output.add_argument("--json", action="store_true", help="print JSON in place of the table")
    docs = ArgumentParser(add_help=False)
    docs.add_argument("--docs", type=Path, default=CHECKOUT / "docs/figures.md", help="the page with the figures to keep up with")

    root = ArgumentParser(prog="python3 -m quality", description=__doc__)
    below = root.add_subparsers(required=True, metavar="COMMAND")
    run = below.add_parser("run", parents=[choice, data, output, docs], help="build, mine, score, and compare with the docs")
    run.add_argument("--mining", type=program, default="mining", metavar="PATH", help="the tool, or its mining.dll")
    run.set_defaults(command=commands.run)
    below.add_parser("build", parents=[choice, data], help="only build sets").set_defaults(command=commands.build)
    score = below.add_parser("score", parents=[output], help="score an export that you made from a set")
    score.add_argument("folder", type=folder, metavar="SET_DIR", help="the folder with truth.json")
    score.add_argument("manifest", type=Path, metavar="MANIFEST", help="the manifest.jsonl of an export")
    score.add_argument("--errors", action="store_true", help="also list each wrong segment")
    score.set_defaults(command=commands.score)
    below.add_parser("table", parents=[choice, output], help="print the last runs").set_defaults(command=commands.print_table)
    below.add_parser("check", parents=[choice, docs], help="hold them to the docs").set_defaults(command=commands.check)
    return root


def main() -> int:
    args = parser().parse_args()
    try:
        return int(args.command(args))
    except FileNotFoundError as error:
        commands.say(f"{error.filename} does not exist.")
        return 2


if __name__ == "__main__":
    sys.exit(main())
