"""Divides a corpus into the parts test and dev, and a part into what is mined, held out, or only written."""

import zlib
from dataclasses import dataclass

from .clips import Clip, seconds

Group = list[Clip]
LEAST_DEV_SECONDS = 15 * 60
HELD_OUT = 0.08
UNSPOKEN = 0.03


@dataclass(frozen=True)
class Part:
    groups: list[Group]
    """What the recordings are made of."""
    held_out: list[Clip]
    unspoken: list[Clip]
    """Their texts may stand on a page, and their audio is in no recording."""


def grouped(clips: list[Clip]) -> list[Group]:
    """Whole stories, or else speakers, in a fixed random order. One with over a tenth of the corpus is cut into stretches."""
    whole: dict[str, Group] = {}
    for clip in clips:
        whole.setdefault(clip.story or clip.speaker, []).append(clip)
    total = seconds(clips)
    groups: dict[str, Group] = {}
    for name, group in whole.items():
        stretch = total / 30 if seconds(group) > total / 10 else total
        elapsed = 0.0
        for clip in group:
            groups.setdefault(f"{name} {int(elapsed / stretch)}", []).append(clip)
            elapsed += clip.seconds
    return [groups[name] for name in sorted(groups, key=lambda name: zlib.crc32(name.encode()))]


def take(groups: list[Group], wanted: float) -> tuple[list[Group], list[Group]]:
    """Whole groups of about the wanted seconds, and the rest. One is cut only if whole ones give under two thirds of that."""
    taken, rest, missing = [], [], wanted
    for group in groups:
        if missing > 0 and seconds(group) <= missing + min(wanted / 4, 60):
            taken.append(group)
            missing -= seconds(group)
        else:
            rest.append(group)
    if rest and missing > wanted / 3:
        cut = rest.pop()
        count = next(count for count in range(1, len(cut) + 1) if seconds(cut[:count]) >= missing)
        taken.append(cut[:count])
        rest += [cut[count:]] if cut[count:] else []
    return taken, rest


def divide(clips: list[Clip], part: str, usual_minutes: float, minutes: float) -> Part | None:
    """None if the corpus is too small for a dev part. Which clips are dev's, test's or held out does not depend on `minutes`."""
    total = seconds(clips)
    spare = min(total / 2, total - 60 * usual_minutes / (1 - HELD_OUT - UNSPOKEN))
    dev, test = take(grouped(clips), spare if spare >= LEAST_DEV_SECONDS else 0)
    groups = dev if part == "dev" else test
    if not groups:
        return None
    size = sum(map(seconds, groups))
    held_out, groups = take(groups, HELD_OUT * min(size, 2 * 60 * usual_minutes))
    unspoken, groups = take(groups, UNSPOKEN * size)
    mined, unused = take(groups, 60 * minutes)
    return Part(mined, [clip for group in held_out for clip in group], [clip for group in unspoken + unused for clip in group])
