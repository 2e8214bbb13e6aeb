"""A finished drawing: shapes painted in order, then labels. Millimetres from its lower left corner."""

from dataclasses import dataclass
from typing import NamedTuple

from grader.figures.lettering import ASCENT, DESCENT, Line
from grader.figures.paths import Box, Path

BLACK, WHITE = 0.0, 1.0
SHAPES_KEPT = 8192
"""By each writer, since most shapes recur from one student's figure to the next."""


class Pen(NamedTuple):
    width: float
    dashes: tuple[float, ...] = ()
    grey: float = BLACK


# Every line that carries meaning is black and at least 0.15 mm wide, which a photocopier keeps.
EDGE = Pen(0.26)
THIN = Pen(0.16)
HEAVY = Pen(0.42)
HIDDEN = Pen(0.22, (1.2, 0.9))
CENTRE = Pen(0.15, (4.0, 1.0, 0.6, 1.0))
GUIDE = Pen(0.16, (0.6, 0.8))
LOAD = Pen(0.55)


class Shape(NamedTuple):
    path: Path
    pen: Pen | None
    fill: float | None
    """A grey, from black (0) to white (1)."""


class View(NamedTuple):
    """One sheet's shapes, where they were drawn. The PDF or the SVG moves them, which is far faster than Python."""

    shapes: tuple[Shape, ...]
    matrix: tuple[float, float, float, float, float, float]
    """It only turns, scales and shifts."""

    @property
    def matrix_text(self) -> str:
        """As both of those write it."""
        return " ".join(f"{each:.4f}" for each in self.matrix)


class Label(NamedTuple):
    line: Line
    x: float
    """Of its middle."""
    y: float
    """Of its baseline."""
    scale: float = 1.0

    @property
    def box(self) -> Box:
        half = self.line.width * self.scale / 2
        return self.x - half, self.y - DESCENT * self.scale, self.x + half, self.y + ASCENT * self.scale


@dataclass(frozen=True)
class Scene:
    width: float
    height: float
    views: tuple[View, ...]
    labels: tuple[Label, ...]
    description: str
    """For a reader who cannot see it."""
