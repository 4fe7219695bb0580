"""Tells which figures have fallen behind."""

from .scoring import Figures
from .table import ROWS


def limits_from(stated: dict[str, float]) -> dict[str, float]:
    """The worst that each figure may be, given what the docs state."""
    limits = {}
    for row in ROWS:
        if row.better and row.key in stated:
            slack = max(row.points, row.relative * abs(stated[row.key]))
            limits[row.key] = round(stated[row.key] + (slack if row.better == "lower" else -slack), 3)
    return limits


def shortfalls(figures: Figures, limits: dict[str, float]) -> list[str]:
    """A figure that has a limit and could not be measured falls short too."""
    better = {row.key: row.better for row in ROWS}
    found = []
    for key, limit in limits.items():
        value, lower = figures.get(key), better[key] == "lower"
        if value is None or (value > limit if lower else value < limit):
            shown = "missing" if value is None else value
            found.append(f"{key} is {shown}, and must be at {'most' if lower else 'least'} {limit:g}")
    return found
