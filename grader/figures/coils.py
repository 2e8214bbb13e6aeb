"""A helical spring on the upright axis x = 0, drawn as strokes as thick as its wire."""

import math
from dataclasses import dataclass

from grader.figures.paths import Path, circle, join, line
from grader.figures.scene import EDGE, GUIDE, Pen
from grader.figures.sheet import Sheet

FRONT, BACK = 0.8, 0.6
_EASE = 0.3642
"""With its handles this far along, a Bézier curve is half a cosine wave."""


@dataclass(frozen=True)
class Coil:
    radius: float
    wire: float
    """Its diameter."""
    turns: int
    pitch: float
    is_broken: bool
    """Its middle turn is left out, to show that the turns drawn are not its count."""

    @property
    def height(self) -> float:
        return self.turns * self.pitch


def wire(sheet: Sheet, path: Path, thickness: float, grey: float = FRONT) -> None:
    sheet.detail(path, Pen(round(thickness + 0.2, 2)))
    sheet.detail(path, Pen(round(max(thickness - 0.24, 0.1), 2), grey=grey))
    if grey == FRONT and thickness > 1:
        sheet.detail(path, Pen(round(thickness / 3, 2), grey=0.96))
    left, bottom, right, top = path.box
    half = thickness / 2 + 0.1
    sheet.taken.append((left - half, bottom - half, right + half, top + half))


def back_of(sheet: Sheet, coil: Coil, foot: float) -> None:
    wire(sheet, _strands(coil, foot + coil.pitch / 2, -1), coil.wire, BACK)
    if coil.is_broken:
        low = foot + coil.turns // 2 * coil.pitch
        sheet.detail(
            join(line(x, low - coil.pitch / 2, x, low + 1.5 * coil.pitch) for x in (-coil.radius, coil.radius)), GUIDE
        )


def front_of(sheet: Sheet, coil: Coil, foot: float) -> None:
    """It rises to the right, as a right-handed helix does."""
    wire(sheet, _strands(coil, foot, 1), coil.wire)


def cut_ends(sheet: Sheet, coil: Coil, foot: float) -> None:
    """In place of the front, for a spring that is cut open."""
    ends = [(-coil.radius, foot + coil.height)]
    for turn in _turns(coil):
        ends += [(-coil.radius, foot + turn * coil.pitch), (coil.radius, foot + (turn + 0.5) * coil.pitch)]
    sheet.detail(join(circle(x, y, coil.wire / 2) for x, y in ends), EDGE, 0.93)


def slope(coil: Coil) -> float:
    """The helix angle as drawn, in degrees."""
    return math.degrees(math.atan2(coil.pitch, 2 * math.pi * coil.radius))


def _turns(coil: Coil) -> list[int]:
    return [turn for turn in range(coil.turns) if not (coil.is_broken and turn == coil.turns // 2)]


def _strands(coil: Coil, foot: float, way: int) -> Path:
    x, rise = way * coil.radius, coil.pitch / 2
    xy: list[float] = []
    for y in (foot + turn * coil.pitch for turn in _turns(coil)):
        xy += (-x, y, -x, y + _EASE * rise, x, y + (1 - _EASE) * rise, x, y + rise)
    return Path("MC" * (len(xy) // 8), tuple(xy))
