"""The table of sets. corpora/README.md credits the corpora that are named here."""

from dataclasses import dataclass, field

from .editors import Edit, Editor

LIBRISPEECH = "LibriSpeech"
FILLETS = "Fish Fillets"


@dataclass(frozen=True)
class Archive:
    """A ready-made site with its truth."""
    folder: str
    rounds: int | None = None


@dataclass(frozen=True)
class Recipe:
    corpus: str
    """LIBRISPEECH, FILLETS, or the name of a test corpus that the package 'corpora' writes."""
    edits: tuple[Edit, ...] = (Editor.slips,)
    minutes: float = 40
    diacritics: bool = True
    """Without them, the workspace also gets Debian's Czech fortunes as a source of text to restore them from."""
    half_without_text: bool = False
    language: str | None = None
    """The code to give the tool, where the corpus's own will not do."""
    rounds: int | None = None
    """None leaves the tool's default."""
    limits: dict[str, float] = field(default_factory=dict)
    """The worst that each figure may be. A set with limits is held to them and not to the docs, and runs only by name."""


SETS: dict[str, Archive | Recipe] = {
    "czech": Archive("cs"),
    "english": Archive("en", rounds=0),
    "quechua": Recipe("quechua"),
    "yoruba": Recipe("yoruba"),
    "twi": Recipe("twi"),
    "berom": Recipe("berom"),
    "griko": Recipe("griko", language="qaa"),
    "persian": Recipe("persian"),
    "hindi": Recipe("hindi"),
    "bengali": Recipe("bengali"),
    "korean": Recipe("korean"),
    "sarawak": Recipe("sarawak", (Editor.tidied,), language="ms"),
    "tidied": Recipe("quechua", (Editor.tidied,)),
    "small-edits": Recipe(LIBRISPEECH, (Editor.small_edits,)),
    "no-diacritics": Recipe(FILLETS, diacritics=False),
    "no-text": Recipe(FILLETS, half_without_text=True, minutes=70),
    "no-text-english": Recipe(LIBRISPEECH, half_without_text=True, minutes=60),
    "small": Recipe(FILLETS, minutes=8, rounds=1, limits={
        "yield": 88, "label_wer": 1, "cuts_inside_words": 2, "speaker_f": 88, "per_round_0": 42, "per_best": 32, "wer_best": 20,
        "words_mined_twice": 0, "unknown_sources": 0, "wrong_audio": 0}),
}


def usual() -> list[str]:
    return [name for name, kind in SETS.items() if isinstance(kind, Archive) or not kind.limits]
