"""The ways in which an editor changes a sentence between the speech and the page."""

import re
import unicodedata
from collections import Counter
from collections.abc import Callable
from dataclasses import replace
from random import Random

from .words import Token, tokens

Sentence = list[Token]
SLIP_RATE = 0.02
# About a sixth of English words are open to a small edit, so this changes 4% of all.
SMALL_EDIT_RATE = 0.24
FILLERS = {"ah", "aah", "eh", "ehh", "eee", "em", "emm", "er", "erm", "hm", "hmm", "mhm", "mm", "mmm", "uh", "uhm", "um", "umm"}
CONTRACTIONS = {
    "don't": "do not", "doesn't": "does not", "didn't": "did not", "isn't": "is not", "wasn't": "was not", "aren't": "are not",
    "weren't": "were not", "hasn't": "has not", "haven't": "have not", "hadn't": "had not", "won't": "will not",
    "wouldn't": "would not", "couldn't": "could not", "shouldn't": "should not", "can't": "cannot", "i'm": "i am",
    "i'll": "i will", "i've": "i have", "i'd": "i would", "you're": "you are", "you'll": "you will", "you've": "you have",
    "we're": "we are", "we'll": "we will", "we've": "we have", "they're": "they are", "he's": "he is", "she's": "she is",
    "it's": "it is", "that's": "that is", "there's": "there is", "what's": "what is", "let's": "let us",
}
CONTRACTED = {long: short for short, long in CONTRACTIONS.items()}
OTHER_ARTICLE = {"a": "the", "an": "the", "the": "a"}


class Editor:
    """Each public method takes a sentence and returns it edited. New words come from the corpus, as often as they stand there."""

    def __init__(self, corpus: list[str], random: Random) -> None:
        self.corpus = corpus
        self.random = random
        self.counts = Counter(corpus)

    def slips(self, sentence: Sentence) -> Sentence:
        """Drops a word, adds one, replaces one, or gives one another ending."""
        edited = []
        for token in sentence:
            if self.random.random() >= SLIP_RATE:
                edited.append(token)
                continue
            other = self.random.choice(self.corpus)
            replaced, inflected = (replace(token, written=word) for word in (other, self._inflected(token.word)))
            edited += self.random.choice([[], [Token(other), token], [replaced], [inflected]])
        return edited

    def small_edits(self, sentence: Sentence) -> Sentence:
        """English only: changes articles, endings and contractions, which are the errors that are hardest to hear."""
        edited, at = [], 0
        while at < len(sentence):
            count, choices = self._small_changes(sentence[at:at + 2])
            # Contractions are rare in read speech, so they get more than their share.
            rate = SMALL_EDIT_RATE * (2 if any("'" in choice for choice in [*choices, sentence[at].word]) else 1)
            if choices and self.random.random() < rate:
                written = self.random.choice(choices)
                edited += tokens(written + sentence[at + count - 1].after)
                at += count
            else:
                edited.append(sentence[at])
                at += 1
        return edited

    def tidied(self, sentence: Sentence) -> Sentence:
        """Removes fillers, broken-off words, repeats, and phrases that the speaker began again."""
        following = [token.word for token in sentence[1:]] + [""]
        kept = [token for token, later in zip(sentence, following) if not (token.word in FILLERS or self._broken(token, later))]
        at = 0
        while at < len(kept):
            abandoned = abandoned_words([token.word for token in kept[at:at + 8]])
            del kept[at:at + abandoned]
            at += not abandoned
        return kept

    def _inflected(self, word: str) -> str:
        stem = word[:max(2, len(word) - 2)]
        forms = [other for other in self.counts if other.startswith(stem) and other != word and abs(len(other) - len(word)) <= 3]
        return self.random.choice(forms) if forms else stem + self.random.choice(self.corpus)[-2:]

    def _small_changes(self, ahead: Sentence) -> tuple[int, list[str]]:
        """How many of the words ahead a change would replace, and what it may put in their place."""
        word, pair = ahead[0].word, " ".join(token.word for token in ahead)
        if pair in CONTRACTED:
            return len(ahead), [CONTRACTED[pair]]
        if word in CONTRACTIONS:
            return 1, [CONTRACTIONS[word]]
        if word in OTHER_ARTICLE:
            return 1, [OTHER_ARTICLE[word], ""]
        stems = [word[:-1], word[:-2]] if word.endswith(("ed", "es")) else [word[:-1]] if word.endswith("s") else []
        return 1, [stem for stem in stems if len(stem) > 2 and stem in self.counts][:1]

    def _broken(self, token: Token, following: str) -> bool:
        """The transcript marks it so, or it is next to unknown as a word and the beginning of the one that follows."""
        marked = token.after.rstrip(" ,") in ("-", "--", "~") and (token.after[-1] == " " or not following)
        return marked or (following.startswith(token.word) and self.counts[token.word] <= 2)


Edit = Callable[[Editor, Sentence], Sentence]


def abandoned_words(ahead: list[str]) -> int:
    """How many words lie before the point where the speaker begins again: one word at once, or two after up to two others."""
    if ahead[1:2] == ahead[:1]:
        return 1
    return next((count for count in (2, 3, 4) if ahead[count:count + 2] == ahead[:2]), 0)


def without_diacritics(text: str) -> str:
    return unicodedata.normalize("NFC", re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFD", text)))
