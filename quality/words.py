"""Splits text of any script into words, spelled so that two spellings of the same speech compare equal."""

import re
import unicodedata
from dataclasses import dataclass

MARKS = "".join(char for char in map(chr, range(0x20000)) if unicodedata.category(char)[0] == "M")
# Thai, Lao, Burmese, Khmer, kana and Han have no agreed word boundaries, so each letter with its marks counts as a word.
UNSPACED = "\u0e00-\u0eff\u1000-\u109f\u1780-\u17ff\u3040-\u30ff\u3400-\u9fff"
APOSTROPHES = "'’‘ʼ´`"
# The soft hyphen, the zero-width space and joiners, and the marks of direction.
INVISIBLE = "\u00ad\u200b-\u200f\u202a-\u202e\u2060\ufeff"
# Tatweel, and the vowel marks of Arabic and Hebrew, which a writer may set or leave out.
OPTIONAL = "\u0640\u064b-\u0652\u0670\u0591-\u05bd\u05c1\u05c2"

STEM = rf"(?:[^\W_ʼ{UNSPACED}][{MARKS}{INVISIBLE}]*)+"
WORD = re.compile(rf"(?=\w)[{UNSPACED}][{MARKS}]*|{STEM}(?:[{APOSTROPHES}]{STEM})*")
IGNORED = re.compile(f"[{INVISIBLE}{OPTIONAL}]")
# Letters that writers exchange with no change of sound, such as the Arabic and the Persian yeh and kaf.
VARIANTS = str.maketrans(
    "\u064a\u0649\u0643\u0623\u0625ёς" + APOSTROPHES, "\u06cc\u06cc\u06a9\u0627\u0627еσ" + "'" * len(APOSTROPHES))


@dataclass(frozen=True)
class Token:
    written: str
    after: str = " "
    """The punctuation and space up to the next word."""

    @property
    def word(self) -> str:
        lower = IGNORED.sub("", self.written).replace("İ", "i").lower()
        return unicodedata.normalize("NFC", lower).translate(VARIANTS)


def tokens(text: str) -> list[Token]:
    found = list(WORD.finditer(text))
    ends = [match.start() for match in found[1:]] + [len(text)]
    every = (Token(match[0], text[match.end():end]) for match, end in zip(found, ends))
    return [token for token in every if token.word]


def words(text: str) -> list[str]:
    return [token.word for token in tokens(text)]


def joined(sentence: list[Token]) -> str:
    return "".join(token.written + token.after for token in sentence).strip()
