"""Classical test statistics. `points` has a row for each student who handed in, and a column for each part."""

from dataclasses import dataclass

import numpy as np

from grader.mechanics.arrays import Array

SAME_FACTOR = 0.01
"""Misses by the same factor lie within this share of it."""
FEWEST_ALIKE, LEAST_SHARE_ALIKE = 3, 0.15
_NO_SPREAD = 1e-9


def discrimination(points: Array) -> list[float | None]:
    """Each part's correlation with the rest of the score. None where either is the same for everyone."""
    correlations: list[float | None] = []
    for part in points.T:
        rest = points.sum(axis=1) - part
        varies = len(part) > 2 and part.std() > _NO_SPREAD and rest.std() > _NO_SPREAD
        correlations.append(float(np.corrcoef(part, rest)[0, 1]) if varies else None)
    return correlations


def reliability(points: Array) -> float | None:
    """Cronbach's alpha. None with one column, one student or no spread of totals."""
    students, columns = points.shape
    if columns < 2 or students < 2 or points.sum(axis=1).std() <= _NO_SPREAD:
        return None
    return float(columns / (columns - 1) * (1 - points.var(axis=0).sum() / points.sum(axis=1).var()))


def histogram(shares: Array, bins: int = 10) -> list[int]:
    """Counts in equal bands of the possible score. An edge belongs to the band above it, and full marks to the last."""
    bands = np.clip(np.floor(shares * bins + _NO_SPREAD).astype(int), 0, bins - 1)
    return [int(count) for count in np.bincount(bands, minlength=bins)]


@dataclass(frozen=True)
class SharedFactor:
    factor: float
    students: int


def shared_factor(ratios: Array, answered: int) -> SharedFactor | None:
    """The commonest of the `ratios` of wrong answers to their keys, if enough of those who `answered` share it."""
    ratios = np.sort(ratios[np.isfinite(ratios) & (ratios != 0)])
    starts = np.searchsorted(ratios, ratios - SAME_FACTOR * np.abs(ratios), "left")
    ends = np.searchsorted(ratios, ratios + SAME_FACTOR * np.abs(ratios), "right")
    if not len(ratios) or (ends - starts).max() < max(FEWEST_ALIKE, LEAST_SHARE_ALIKE * answered):
        return None
    best = int(np.argmax(ends - starts))
    return SharedFactor(float(np.median(ratios[starts[best] : ends[best]])), int(ends[best] - starts[best]))
