"""What each command does. Each returns the exit code."""

import json
import sys
from argparse import Namespace
from pathlib import Path

from . import building, table
from .gate import limits_from, shortfalls
from .scoring import Figures, score_export
from .sets import SETS, Archive, Recipe, usual
from .sources import Absent, Sources
from .trial import ToolFailed, trial
from .truth import Truth


def say(message: str) -> None:
    print(message, file=sys.stderr, flush=True)


def variant(name: str, args: Namespace) -> str:
    return f"{name}-{args.part}" + (f"-{args.minutes:g}min" if args.minutes and isinstance(SETS[name], Recipe) else "")


def result_file(name: str, args: Namespace) -> Path:
    return Path(args.work, "runs", variant(name, args), "figures.json")


def prepare(name: str, args: Namespace) -> Path:
    kind, sources = SETS[name], Sources(args.corpora, args.archives, args.librispeech)
    if isinstance(kind, Archive):
        return sources.archive(kind, args.part)
    folder = Path(args.work, variant(name, args))
    building.build(kind, sources.corpus(kind.corpus), args.part, args.minutes or kind.minutes, folder)
    return folder


def build(args: Namespace) -> int:
    absent = False
    for name in args.sets or usual():
        try:
            folder = prepare(name, args)
        except Absent as reason:
            say(f"{name} was not built: {reason}.")
            absent = True
            continue
        truth = Truth.read(folder)
        spoken = [word for recording in truth.recordings for word in recording.words]
        print(f"{folder}: language {truth.language}, {len(truth.recordings)} recordings, {truth.seconds / 60:.0f} minutes, "
              f"{len({word.speaker for word in spoken} - {''})} known speakers, {len(spoken)} words, "
              f"{sum(word.mineable for word in spoken)} mineable", flush=True)
    return int(absent and bool(args.sets))


def score(args: Namespace) -> int:
    figures, judged = score_export(args.folder, args.manifest)
    for each in judged:
        if args.errors and each.timed.errors:
            print(each, file=sys.stderr if args.json else sys.stdout)
    print(json.dumps(figures, indent=2) if args.json else table.markdown({args.folder.name: figures}))
    return 0


def run(args: Namespace) -> int:
    results, failed = {}, False
    for name in args.sets or usual():
        kind, file = SETS[name], result_file(name, args)
        try:
            folder = prepare(name, args)
            say(f"Mining {name} in {file.parent}")
            results[name] = trial(args.mining, folder, file.parent, kind.rounds)
            file.write_text(json.dumps(results[name], indent=2))
        except Absent as reason:
            say(f"{name} was not run: {reason}.")
            failed |= bool(args.sets)
        except ToolFailed as reason:
            say(f"FAILED: {name}: {reason}")
            failed = True
    show(results, args)
    return int(not holds(results, args) or failed)


def stored(args: Namespace) -> dict[str, Figures]:
    files = {name: result_file(name, args) for name in args.sets or usual()}
    if missing := [name for name, file in files.items() if not file.is_file()]:
        say(f"Not run yet: {', '.join(missing)}.")
    return {name: json.loads(file.read_text()) for name, file in files.items() if name not in missing}


def print_table(args: Namespace) -> int:
    results = stored(args)
    show(results, args)
    return int(len(results) < max(1, len(set(args.sets))))


def check(args: Namespace) -> int:
    results = stored(args)
    return int(not holds(results, args) or len(results) < len(set(args.sets)))


def show(results: dict[str, Figures], args: Namespace) -> None:
    if results:
        print(json.dumps(results, indent=2) if args.json else table.markdown(results), flush=True)


def holds(results: dict[str, Figures], args: Namespace) -> bool:
    if not results:
        say("FAILED: no set was measured.")
        return False
    if args.part != "test" or args.minutes:
        say("Nothing was compared with the docs, which state the figures of whole test parts.")
        return True
    stated, failures = table.parse(args.docs.read_text("utf-8")), []
    for name, figures in results.items():
        kind = SETS[name]
        limits = kind.limits if isinstance(kind, Recipe) and kind.limits else limits_from(stated.get(name, {}))
        lacking = [] if limits else [f"{args.docs} has no figures for it. Put there what 'python3 -m quality table' prints"]
        failures += [f"FAILED: {name}: {reason}." for reason in shortfalls(figures, limits) + lacking]
    say("\n".join(failures) or f"No figure has fallen behind in {', '.join(results)}.")
    return not failures
