"""A view being drawn. It knows where ink already lies, so that each label can find a clear place."""

import math
from collections.abc import Iterable, Sequence
from enum import Enum, auto
from itertools import product
from typing import NamedTuple

from grader.figures.lettering import Lettering, lettering
from grader.figures.paths import Box, Path, Point, circle, crosses, enclosing, line, polygon
from grader.figures.scene import BLACK, EDGE, THIN, Pen, Shape

GAP = 0.9
"""Between a label and what it names."""
CLEARANCE = 0.55
HEAD_LENGTH, HEAD_HALF_WIDTH = 2.1, 0.42
NEAR, FAR = (4.5, 7.0, 10.0, 13.0), (17.0, 21.0, 26.0, 32.0, 40.0, 50.0)
"""The lengths of leaders."""
_ALL_ROUND = (60, 120, -60, -120, 90, -90, 25, 155, -25, -155, 0, 180)

Spot = tuple[float, float, int, int]
"""A point, and the side of it (-1, 0 or 1, across and up) on which a label would lie."""


class Turn(Enum):
    """Which way the sheet's +x points on the page. Labels stay level whichever it is."""

    RIGHT = (1, 0)
    UP = (0, 1)


class Tip(Enum):
    """How a leader ends: a dot lies on a part, and a head touches its edge."""

    BARE = auto()
    DOT = auto()
    HEAD = auto()


class Placed(NamedTuple):
    words: Lettering
    box: Box


class Sheet:
    def __init__(self, turn: Turn = Turn.RIGHT) -> None:
        self.turn = turn
        self.shapes: list[Shape] = []
        self.labels: list[Placed] = []
        self.taken: list[Box] = []
        self.remarks: list[str] = []
        """Labels that found no room."""

    def draw(self, path: Path, pen: Pen | None = EDGE, fill: float | None = None) -> None:
        """Paint a path, and keep labels out of its bounding box."""
        self.shapes.append(Shape(path, pen, fill))
        self.taken.append(path.box)

    def detail(self, path: Path, pen: Pen | None = None, fill: float | None = None) -> None:
        """Paint a path that lies within something drawn."""
        if path.ops:
            self.shapes.append(Shape(path, pen, fill))

    def arrowhead(self, tip: Point, tail: Point, size: float = 1.0) -> None:
        (x, y), along = tip, math.dist(tip, tail) or 1.0
        u, v = (x - tail[0]) / along, (y - tail[1]) / along
        back, side = HEAD_LENGTH * size, HEAD_HALF_WIDTH * size**2
        x0, y0 = x - back * u, y - back * v
        self.draw(polygon(x, y, x0 - side * v, y0 + side * u, x0 + side * v, y0 - side * u), None, BLACK)

    def arrow(self, tail: Point, tip: Point) -> None:
        self.draw(line(*tail, *tip), THIN)
        self.arrowhead(tip, tail)

    @property
    def box(self) -> Box:
        return enclosing(self.taken)

    def reach(self, left: float, right: float, side: int) -> float:
        """How far up (1) or down (-1) anything between two x's extends."""
        return side * max((side * box[2 + side] for box in self.taken if box[0] < right and left < box[2]), default=0)

    def clearing(self, left: float, right: float, start: float, side: int, room: float) -> float:
        """Going up (1) or down (-1) from `start` between two x's, where the first gap of `room` begins."""
        level = side * start
        there = [(side * box[2 - side], side * box[2 + side]) for box in self.taken if box[0] < right and left < box[2]]
        for near, far in sorted(there):
            if near >= level + room:
                break
            level = max(level, far)
        return side * level

    def has_label(self, text: str) -> bool:
        words = lettering(text)
        return any(each.words == words for each in self.labels)

    def size(self, text: str) -> Point:
        words = lettering(text)
        return (words.width, words.height) if self.turn is Turn.RIGHT else (words.height, words.width)

    def box_at(self, text: str, spot: Spot) -> Box:
        (x, y, across, up), (width, height) = spot, self.size(text)
        left, bottom = x + across * GAP + (across - 1) * width / 2, y + up * GAP + (up - 1) * height / 2
        return left, bottom, left + width, bottom + height

    def is_clear(self, box: Box) -> bool:
        left, bottom, right, top = box[0] - CLEARANCE, box[1] - CLEARANCE, box[2] + CLEARANCE, box[3] + CLEARANCE
        for x0, y0, x1, y1 in self.taken:  # noqa: SIM110 (the hottest loop, and twice as fast as `all`)
            if x0 < right and left < x1 and y0 < top and bottom < y1:
                return False
        return True

    def misses_labels(self, start: Point, end: Point) -> bool:
        grown = ((a - CLEARANCE, b - CLEARANCE, c + CLEARANCE, d + CLEARANCE) for _, (a, b, c, d) in self.labels)
        return not any(crosses(start, end, box) for box in grown)

    def write(self, text: str, spot: Spot) -> None:
        if lettering(text).lines:
            box = self.box_at(text, spot)
            self.labels.append(Placed(lettering(text), box))
            # Two labels need more room between them than a label and a line, or they read as one.
            room = 0.8 * (self.turn is Turn.RIGHT)
            self.taken.append((box[0] - room, box[1], box[2] + room, box[3]))

    def place(self, text: str, spots: Iterable[Spot]) -> bool:
        """Write at the first spot that is clear, if any is."""
        spot = next((spot for spot in spots if self.is_clear(self.box_at(text, spot))), None)
        if spot:
            self.write(text, spot)
        return spot is not None

    def label(self, text: str, spots: Sequence[Spot], otherwise: str = "") -> None:
        """Write at the first clear spot, or else on a leader to the first."""
        if text and not self.place(text, spots):
            x, y, _, up = spots[0]
            self.callout(text, (x, y), (90 * up, 60 * up, 120 * up) if up else (), otherwise=otherwise)

    def callout(
        self, text: str, target: Point, angles: Sequence[float] = (), tip: Tip = Tip.BARE, otherwise: str = ""
    ) -> None:
        """Write at the end of the shortest leader that will do, at one of `angles` if possible.

        If only a long one would, `otherwise` is remarked under the drawing instead.
        """
        if not text:
            return
        found = self._leader(text, target, product(NEAR + FAR[:2] * (not otherwise), angles))
        found = found or self._leader(text, target, product(NEAR + FAR * (not otherwise), _ALL_ROUND))
        if not found:
            self.remarks.append(otherwise or text)
            return
        end, spot = found
        self.trace(target, end)
        self.detail(line(*target, *end), THIN)
        if tip is Tip.DOT:
            self.draw(circle(*target, 0.4), None, BLACK)
        elif tip is Tip.HEAD:
            self.arrowhead(target, end)
        self.write(text, spot)

    def trace(self, start: Point, end: Point) -> None:
        """Keep labels off a slanting line, but not out of all its bounding box."""
        (x, y), count = start, math.ceil(min(abs(end[0] - start[0]), abs(end[1] - start[1])) / 1.5) or 1
        dx, dy = (end[0] - x) / count, (end[1] - y) / count
        left, bottom = x + min(dx, 0), y + min(dy, 0)
        corners = ((left + i * dx, bottom + i * dy) for i in range(count))
        self.taken += [(a, b, a + abs(dx), b + abs(dy)) for a, b in corners]

    def _leader(self, text: str, target: Point, tries: Iterable[tuple[float, float]]) -> tuple[Point, Spot] | None:
        for length, angle in tries:
            u, v = math.cos(math.radians(angle)), math.sin(math.radians(angle))
            end = target[0] + length * u, target[1] + length * v
            across, up = round(1.4 * u), round(1.4 * v)
            # A slanting leader meets the middle of a label's end if it can, and otherwise its corner.
            level = (across, 0) if self.turn is Turn.RIGHT else (0, up)
            for sides in (level, (across, up), (0, up)) if across and up else ((across, up),):
                spot = (*end, *sides)
                if self.is_clear(self.box_at(text, spot)) and self.misses_labels(target, end):
                    return end, spot
        return None

    def caption(self, text: str) -> None:
        """Under everything, centred on x = 0."""
        self.write(text, (0, self.box[1] - 1, 0, -1))
