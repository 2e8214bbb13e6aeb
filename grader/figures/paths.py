"""Outlines in millimetres, with y upwards. They are flat tuples, so that a writer formats a whole path in one step."""

import math
from collections.abc import Iterable
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

Point = tuple[float, float]
Box = tuple[float, float, float, float]
"""Left, bottom, right, top."""

HATCH_PITCH = 1.7


class Path(NamedTuple):
    ops: str
    """M moves and L draws a line, to one point. C is a Bézier curve through three. Z closes."""
    xy: tuple[float, ...]

    @property
    def box(self) -> Box:
        xs, ys = self.xy[::2], self.xy[1::2]
        return min(xs), min(ys), max(xs), max(ys)


def join(paths: Iterable[Path]) -> Path:
    """Separate strokes as one path."""
    each = list(paths)
    return Path("".join([path.ops for path in each]), tuple(chain.from_iterable([path.xy for path in each])))


def outline(*paths: Path) -> Path:
    """One closed path: each stroke is joined to the next by a straight line."""
    ops, xy = join(paths)
    return Path("M" + ops[1:].replace("M", "L") + "Z", xy)


def line(*xy: float) -> Path:
    return Path("M" + "L" * (len(xy) // 2 - 1), xy)


def polygon(*xy: float) -> Path:
    return Path("M" + "L" * (len(xy) // 2 - 1) + "Z", xy)


def rectangle(left: float, bottom: float, right: float, top: float) -> Path:
    return Path("MLLLZ", (left, bottom, right, bottom, right, top, left, top))


def polar(x: float, y: float, radius: float, degrees: float) -> Point:
    return x + radius * math.cos(math.radians(degrees)), y + radius * math.sin(math.radians(degrees))


@lru_cache(maxsize=4096)
def arc(x: float, y: float, across: float, up: float, start: float, end: float) -> Path:
    """Part of an ellipse with these half-axes, between two angles in degrees."""
    ops, points = _unit_arc(start, end)
    return Path(ops, tuple([each for u, v in points for each in (x + across * u, y + up * v)]))


def ellipse(x: float, y: float, across: float, up: float) -> Path:
    ops, xy = arc(x, y, across, up, 0, 360)
    return Path(ops + "Z", xy)


def circle(x: float, y: float, radius: float) -> Path:
    return ellipse(x, y, radius, radius)


@lru_cache(maxsize=512)
def _unit_arc(start: float, end: float) -> tuple[str, tuple[Point, ...]]:
    count = max(1, math.ceil(abs(end - start) / 90))
    sweep = math.radians(end - start) / count
    handle = 4 / 3 * math.tan(sweep / 4)
    points = [polar(0, 0, 1, start)]
    for piece in range(1, count + 1):
        (u0, v0), (u1, v1) = points[-1], polar(0, 0, 1, start + (end - start) * piece / count)
        points += [(u0 - handle * v0, v0 + handle * u0), (u1 + handle * v1, v1 - handle * u1), (u1, v1)]
    return "M" + "C" * count, tuple(points)


@lru_cache(maxsize=512)
def hatching(left: float, bottom: float, right: float, top: float, *, falling: bool = False) -> Path:
    """Lines at 45° that fill a rectangle."""
    width, height = right - left, top - bottom
    xy: list[float] = []
    for i in range(1, math.ceil((width + height) / HATCH_PITCH)):
        shift = i * HATCH_PITCH - height
        x0, x1 = max(shift, 0), min(shift + height, width)
        y0, y1 = x0 - shift, x1 - shift
        xy += (
            (left + x0, top - y0, left + x1, top - y1) if falling else (left + x0, bottom + y0, left + x1, bottom + y1)
        )
    return Path("ML" * (len(xy) // 4), tuple(xy))


@lru_cache(maxsize=512)
def disk_hatching(radius: float, *, falling: bool = False) -> Path:
    """Lines at 45° that fill a circle about the origin."""
    xy: list[float] = []
    pitch, flip, count = HATCH_PITCH / math.sqrt(2), -1 if falling else 1, int(radius * math.sqrt(2) / HATCH_PITCH)
    for offset in (i * pitch for i in range(-count, count + 1)):
        half = math.sqrt(max(radius**2 - offset**2, 0.0))
        for along in (-half, half):
            xy += ((along + offset) / math.sqrt(2), flip * (along - offset) / math.sqrt(2))
    return Path("ML" * (len(xy) // 4), tuple(xy))


def overlap(a: Box, b: Box) -> bool:
    return a[0] < b[2] and b[0] < a[2] and a[1] < b[3] and b[1] < a[3]


def enclosing(boxes: Iterable[Box]) -> Box:
    lefts, bottoms, rights, tops = zip(*boxes, strict=True)
    return min(lefts), min(bottoms), max(rights), max(tops)


def crosses(start: Point, end: Point, box: Box) -> bool:
    """Whether a straight line enters a box (Liang and Barsky's clipping)."""
    enters, leaves = 0.0, 1.0
    for a, b, low, high in ((start[0], end[0], box[0], box[2]), (start[1], end[1], box[1], box[3])):
        if a == b:
            if not low < a < high:
                return False
        else:
            first, last = sorted(((low - a) / (b - a), (high - a) / (b - a)))
            enters, leaves = max(enters, first), min(leaves, last)
    return enters < leaves
