"""Mines a set with the tool, as a user would, and measures the corpus and the models."""

import json
import resource
import shutil
import subprocess
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .scoring import Figures, percent, score_export
from .server import serving
from .truth import Truth


class ToolFailed(Exception):
    """The message names the call and its log."""


@dataclass(frozen=True)
class Tool:
    program: Path
    log: Path

    def __call__(self, *arguments: object) -> str:
        command = [*(["dotnet"] if self.program.suffix == ".dll" else []), str(self.program), *map(str, arguments)]
        with open(self.log, "a", encoding="utf-8") as log:
            print("$", *command, file=log, flush=True)
            ended = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=log, encoding="utf-8")
            log.write("" if "--json" in arguments else ended.stdout)
        if ended.returncode:
            last = self.log.read_text("utf-8").splitlines()[-1]
            raise ToolFailed(f"'mining {arguments[0]}' ended with code {ended.returncode}, see {self.log}: {last}")
        return ended.stdout

    def json(self, *arguments: object) -> Any:
        return json.loads(self(*arguments, "--json"))


def processor_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def trial(program: Path, folder: Path, out: Path, rounds: int | None) -> Figures:
    """Leaves the workspace, the export, the log and the list of wrong segments in `out`, which it empties first."""
    shutil.rmtree(out, ignore_errors=True)
    out.mkdir(parents=True)
    truth, mining, workspace, site = Truth.read(folder), Tool(program, out / "log.txt"), out / "workspace", folder / "site"
    with serving(site) if (site / "index.html").is_file() else nullcontext(str(site / "media")) as source:
        mining("init", workspace, "--language", truth.language, "--source", source)
        if (folder / "text").is_dir():
            add_text_source(workspace / "mining.yaml", folder / "text")
        before = processor_seconds()
        mining("run", "-w", workspace, *([] if rounds is None else ["--rounds", rounds]))
        spent = processor_seconds() - before
    only = ["--only-machine-labelled"] if truth.textless else []
    mining("export", "-w", workspace, "--format", "nemo", "--out", out / "corpus", *only)
    figures, judged = score_export(folder, out / "corpus" / "manifest.jsonl")
    (out / "errors.txt").write_text("".join(f"{each}\n" for each in judged if each.timed.errors), "utf-8")
    return figures | recognition(mining, workspace, folder / "test") | {"processor_share": round(spent / truth.seconds, 3)}


def add_text_source(settings: Path, texts: Path) -> None:
    source = json.dumps({"folder": str(texts.resolve()), "text_only": True})
    settings.write_text(settings.read_text("utf-8").replace("\nsources:\n", f"\nsources:\n  - {source}\n", 1), "utf-8")


def recognition(mining: Tool, workspace: Path, test: Path) -> Figures:
    """The errors of the seed and of every round's model on the held-out clips."""
    status = mining.json("status", "-w", workspace)
    call = ["eval", test / "manifest.jsonl", "-w", workspace, "--vocabulary", test / "vocabulary.txt"]
    trained = [row for row in status["rounds"] if row["number"] > 0 and row["finished"]]
    adopted = [0, *(row["number"] for row in trained if row["adopted"])]
    errors = {number: mining.json(*call, "--round", number) for number in [0, *(row["number"] for row in trained)]}
    # Learning from audio with no text may give a best model that is no round's.
    best = mining.json(*call) if status.get("machine_labelled") else errors[adopted[-1]]
    steps = [errors[later]["wer"] - errors[earlier]["wer"] for earlier, later in zip(adopted, adopted[1:])]
    return {
        **{f"{kind}_round_{number}": round(found[kind], 2) for kind in ("per", "wer") for number, found in errors.items()},
        "per_best": round(best["per"], 2),
        "wer_best": round(best["wer"], 2),
        "wer_saved": percent(errors[0]["wer"] - best["wer"], errors[0]["wer"]),
        "rounds_trained": len(trained),
        "rounds_adopted": len(adopted) - 1,
        "worst_step": round(max(steps), 2) if steps else None,
    }
