"""Arrows for torques and forces."""

import math

from grader.figures.paths import Point, arc, line
from grader.figures.pieces import SQUASH
from grader.figures.scene import LOAD, WHITE, Pen
from grader.figures.sheet import HEAD_LENGTH, Sheet

TORQUE_CLEARANCE = 5.2
"""Between a shaft and the arrow round it."""
ARROW_SQUASH = 1.2 * SQUASH
HEAD_SIZE = 1.55
LIGHT_LOAD = Pen(0.36)


def torque_arrow(sheet: Sheet, centre: Point, shaft: float, radius: float, sense: int, *, light: bool = False) -> None:
    """Round a shaft of radius `shaft`. By the right-hand rule about +x, a positive torque comes down the near side."""
    (x, y), across, up = centre, ARROW_SQUASH * radius, sense * radius
    pen, size = (LIGHT_LOAD, 1.15) if light else (LOAD, HEAD_SIZE)
    emerges = math.ceil(math.degrees(math.asin(min(1.0, (shaft + 0.6) / radius))))
    head = math.degrees(HEAD_LENGTH * size / radius)
    neck = round(min(max(180 + emerges - 4, 246 - head), 252 - 0.6 * head))
    sheet.detail(arc(x, y, across, up, 180 - emerges, 180 + emerges), Pen(pen.width + 0.7, grey=WHITE))
    if emerges < 60 and not light:
        sheet.draw(arc(x, y, across, up, -72, -emerges), pen)
    sheet.draw(arc(x, y, across, up, emerges, 90), pen)
    near = arc(x, y, across, up, 90, neck)
    sheet.draw(near, pen)
    ahead = math.radians(neck + 0.55 * head)
    _head(sheet, (near.xy[-2], near.xy[-1]), (-across * math.sin(ahead), up * math.cos(ahead)), size)


def force_arrow(sheet: Sheet, tail: Point, tip: Point) -> None:
    share = 1 - HEAD_LENGTH / math.dist(tail, tip)
    sheet.draw(line(*tail, *(a + share * (b - a) for a, b in zip(tail, tip, strict=True))), LOAD)
    sheet.arrowhead(tip, tail, HEAD_SIZE)


def _head(sheet: Sheet, neck: Point, direction: Point, size: float) -> None:
    reach = (HEAD_LENGTH * size - 0.2) / math.hypot(*direction)
    sheet.arrowhead((neck[0] + reach * direction[0], neck[1] + reach * direction[1]), neck, size)
