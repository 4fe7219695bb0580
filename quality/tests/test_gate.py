import io
import json
import tempfile
import unittest
from contextlib import redirect_stderr, redirect_stdout
from pathlib import Path

from ..__main__ import parser
from ..gate import limits_from, shortfalls
from ..scoring import Figures
from ..table import markdown, parse

STATED: Figures = {"yield": 80, "label_wer": 0.5, "estimate_holds": 1, "wrong_audio": 0, "wer_round_1": 20}
PAGE = f"# Figures\n\n| other | table |\n| --- | --- |\n\n{markdown({'czech': STATED, 'twi': {'yield': 9}})}\n\nMore | text.\n"


def behind(changes: Figures) -> list[str]:
    return [reason.split()[0] for reason in shortfalls(STATED | changes, limits_from(parse(PAGE)["czech"]))]


def exit_code(results: dict[str, Figures], *arguments: str) -> int:
    with tempfile.TemporaryDirectory() as work, redirect_stdout(io.StringIO()), redirect_stderr(io.StringIO()):
        Path(work, "figures.md").write_text(PAGE)
        for name, figures in results.items():
            Path(work, "runs", f"{name}-test").mkdir(parents=True)
            Path(work, "runs", f"{name}-test", "figures.json").write_text(json.dumps(figures))
        args = parser().parse_args([*arguments, "--work", work, "--docs", f"{work}/figures.md"])
        return int(args.command(args))


class GateTest(unittest.TestCase):
    def test_the_printed_table_is_read_back(self) -> None:
        self.assertEqual(parse(PAGE), {
            "czech": {"yield": 80, "label_wer": 0.5, "wrong_audio": 0, "wer_round_1": 20}, "twi": {"yield": 9}})

    def test_noise_and_gains_pass(self) -> None:
        self.assertEqual(behind({"yield": 77, "label_wer": 0.8}) + behind({"yield": 99, "label_wer": 0}), [])

    def test_worse_and_missing_figures_fail(self) -> None:
        self.assertEqual(behind({"yield": 75, "label_wer": 0.9, "wrong_audio": 1}), ["yield", "label_wer", "wrong_audio"])
        self.assertEqual(behind({"label_wer": None}), ["label_wer"])

    def test_the_command_fails_with_its_figures(self) -> None:
        self.assertEqual(exit_code({"czech": STATED}, "check"), 0)
        self.assertEqual(exit_code({"czech": STATED | {"yield": 50}}, "check"), 1)

    def test_it_fails_for_a_set_that_the_docs_lack(self) -> None:
        self.assertEqual(exit_code({"english": STATED}, "check"), 1)

    def test_it_fails_when_nothing_or_not_a_named_set_was_measured(self) -> None:
        self.assertEqual(exit_code({}, "check"), 1)
        self.assertEqual(exit_code({"czech": STATED}, "check", "czech", "twi"), 1)
        self.assertEqual(exit_code({}, "run", "twi", "--corpora", __file__, "--mining", __file__), 1)
