"""The edit distance between what was said and a label, where the first and last words of the speech may be optional."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Comparison:
    errors: int
    reference: range
    """The positions of the spoken words that the label was held against."""
    right: frozenset[int]


def compare(spoken: list[str], label: list[str], starts: range, ends: range) -> Comparison:
    """The fewest errors of the label against spoken[start:end], for any of the starts and ends. Ties go to more right words."""
    # A cell holds the errors, the right words as a negative count, the start, and the positions of the right words.
    row: list[tuple[int, int, int, tuple[int, ...]]] = [(j, 0, starts[0], ()) for j in range(len(label) + 1)]
    finished = []
    for at in range(starts[0], ends[-1] + 1):
        if at in ends:
            finished.append((row[-1], -at))
        if at == ends[-1]:
            break
        above = row
        row = [(0, 0, at + 1, ()) if at + 1 in starts else (above[0][0] + 1, *above[0][1:])]
        for j, word in enumerate(label):
            errors, hits, start, right = above[j]
            paired = (errors, hits - 1, start, (*right, at)) if word == spoken[at] else (errors + 1, hits, start, right)
            row.append(min(paired, (above[j + 1][0] + 1, *above[j + 1][1:]), (row[j][0] + 1, *row[j][1:])))
    (errors, _, start, right), end = min(finished)
    return Comparison(errors, range(start, -end), frozenset(right))
