"""Solid parts on a level axis, seen from slightly to the right: right-hand faces show, and near edges bow left.

Painting from left to right therefore hides what should be hidden.
"""

import math
from functools import lru_cache

from grader.figures.paths import (
    Box,
    Path,
    arc,
    circle,
    disk_hatching,
    ellipse,
    hatching,
    join,
    line,
    outline,
    polygon,
    rectangle,
)
from grader.figures.scene import CENTRE, EDGE, HEAVY, THIN, WHITE, Pen, Shape
from grader.figures.sheet import Sheet

SQUASH = 0.3
"""A circle about the axis is drawn this much narrower than it is high."""
TONES = (0.0, 0.17, 0.08, 0.24)
"""How much darker each material is drawn than the first."""
FACE, SUPPORT = 0.9, 0.92
TOOTH_HEIGHT, TOOTH_PITCH = 1.7, 3.1
WHEEL_WIDTH, BEARING_WIDTH, COLLAR, PEDESTAL = 3.6, 3.0, 1.5, 1.6
WALL_THICKNESS = 3.6
MOTOR_LENGTH, MOTOR_RADIUS = 17.0, 8.0

# Each band of light lies within the last: its grey, and the angles round the near side between which it runs.
_BANDS = ((0.66, 90, 270), (0.75, 108, 228), (0.84, 120, 208), (0.91, 132, 190), (0.97, 146, 170))
_ROUND = ((1.0, 0.39), (0.93, 0.71), (0.71, 0.93), (0.39, 1.0))
"""Rectangles that together cover a unit circle."""


def cylinder(
    sheet: Sheet,
    x: tuple[float, float],
    y: float,
    radii: tuple[float, float],
    tone: float = 0.0,
    *,
    square_left: bool = False,
    face: bool = True,
) -> None:
    """`face` draws its right-hand end. Leave that off where something else is about to cover it."""
    bands, edge = _cylinder(x, y, radii, tone, square_left)
    sheet.shapes += bands
    sheet.draw(edge)
    if face:
        end_face(sheet, x[1], y, radii[1], FACE - tone)


@lru_cache(maxsize=1024)
def _cylinder(
    x: tuple[float, float], y: float, radii: tuple[float, float], tone: float, square_left: bool
) -> tuple[tuple[Shape, ...], Path]:
    (left, right), (r0, r1) = x, radii
    bow, bands = 0.0 if square_left else SQUASH * r0, []
    for grey, start, end in _BANDS:
        high, low = y + r1 * math.sin(math.radians(start)), y + r1 * math.sin(math.radians(end))
        ops, xy = arc(left, y, bow, r0, start, end)
        bands.append(Shape(Path(ops + "LLZ", (*xy, right, low, right, high)), None, grey - tone))
    ops, xy = arc(left, y, bow, r0, 90, 270)
    return tuple(bands), Path("ML" + ops[1:] + "L", (right, y + r1, *xy, right, y - r1))


def end_face(sheet: Sheet, x: float, y: float, radius: float, grey: float) -> None:
    sheet.draw(ellipse(x, y, SQUASH * radius, radius), EDGE, grey)


def centre_line(sheet: Sheet, left: float, right: float, y: float = 0.0) -> None:
    sheet.draw(line(left, y, right, y), CENTRE)


def centre_cross(sheet: Sheet, reach: float) -> None:
    centre_line(sheet, -reach, reach)
    sheet.draw(line(0, -reach, 0, reach), CENTRE)


def hatched(sheet: Sheet, box: Box, *, edged: bool = True, falling: bool = False, grey: float = SUPPORT) -> None:
    sheet.draw(rectangle(*box), EDGE if edged else None, grey)
    sheet.detail(hatching(*box, falling=falling), THIN)


def disk(sheet: Sheet, radius: float, grey: float, *, edged: bool = True) -> None:
    """About the origin. Labels may come into the corners of its square."""
    sheet.detail(circle(0, 0, radius), EDGE if edged else None, grey)
    sheet.taken += [(-radius * u, -radius * v, radius * u, radius * v) for u, v in _ROUND]


def cut_disk(sheet: Sheet, radius: float, grey: float, *, edged: bool = True, falling: bool = False) -> None:
    disk(sheet, radius, grey, edged=edged)
    sheet.detail(disk_hatching(radius, falling=falling), THIN)


def nut(sheet: Sheet, x: float, length: float, y: float, radius: float) -> None:
    side = arc(x, y, SQUASH * radius, radius, 90, 270)
    sheet.draw(outline(side, line(x + length, y - radius, x + length, y + radius)), THIN, 0.5)
    sheet.detail(ellipse(x + length, y, SQUASH * radius, radius), THIN, 0.75)


def ground(sheet: Sheet, half_width: float, y: float, side: int) -> None:
    """A floor (-1) or a ceiling (1)."""
    low, high = sorted((y, y + side * 2.4))
    hatched(sheet, (-half_width, low, half_width, high), edged=False)
    sheet.detail(line(-half_width, y, half_width, y), HEAVY)


def soil(sheet: Sheet, deepest: float, surface: float, reach: float) -> None:
    sheet.draw(rectangle(deepest, -reach, surface, reach), None, 0.94)
    # Stepping by the plastic number's powers scatters grains evenly, and the same way every time.
    grains = [
        (deepest + (surface - deepest) * (i * 0.754878 % 1), reach * (2 * (i * 0.56984 % 1) - 1))
        for i in range(1, round((surface - deepest) * reach / 4))
    ]
    sheet.detail(join(line(x, y, x, y + 0.05) for x, y in grains), Pen(0.3))
    sheet.draw(line(surface, -reach - 1, surface, reach + 1), HEAVY)


def wall(sheet: Sheet, x: float, y: float, half_height: float, side: int) -> None:
    """Its face is at x, and its body to the left (-1) or the right (1)."""
    left, right = sorted((x, x + side * WALL_THICKNESS))
    hatched(sheet, (left, y - half_height, right, y + half_height), edged=False)
    sheet.detail(line(x, y - half_height, x, y + half_height), HEAVY)


def clamp(sheet: Sheet, x: float, y: float, radius: float) -> None:
    """A wall that the shaft passes through."""
    hatched(sheet, (x - WALL_THICKNESS / 2, y - radius - 5, x + WALL_THICKNESS / 2, y + radius + 5))


def bearing(sheet: Sheet, x: float, y: float, radius: float, side: int) -> None:
    """It stands on the ground (-1), or hangs from above (1)."""
    collar, half = radius + COLLAR, BEARING_WIDTH / 2
    _stand(sheet, x, y, half, y + side * (collar + PEDESTAL))
    cylinder(sheet, (x - half, x + half), y, (collar, collar), 0.12)


def _stand(sheet: Sheet, x: float, y: float, half: float, ground: float) -> None:
    sheet.draw(polygon(x - half, y, x + half, y, x + half + 1.6, ground, x - half - 1.6, ground), EDGE, 0.72)
    low, high = sorted((ground, ground + math.copysign(1.3, ground - y)))
    hatched(sheet, (x - half - 3, low, x + half + 3, high), edged=False, grey=WHITE)
    sheet.detail(line(x - half - 3, ground, x + half + 3, ground), EDGE)


def motor(sheet: Sheet, left: float, y: float) -> None:
    right, radius = left + MOTOR_LENGTH, MOTOR_RADIUS
    _stand(sheet, left + MOTOR_LENGTH / 2 - 1, y, MOTOR_LENGTH / 2 - 3.5, y - radius - 2)
    cylinder(sheet, (left, left + 3), y, (radius - 1.6, radius - 1.6), 0.12, face=False)
    cylinder(sheet, (left + 3, right), y, (radius, radius), 0.12)
    fins = [
        (SQUASH * radius * math.cos(turn), y + radius * math.sin(turn)) for turn in (-0.9, -0.5, -0.16, 0.16, 0.5, 0.9)
    ]
    sheet.detail(join(line(left + 4.5 - bow, height, right - 1.5 - bow, height) for bow, height in fins), THIN)


def pulley(sheet: Sheet, x: float, y: float, radius: float) -> None:
    left, right = x - WHEEL_WIDTH / 2, x + WHEEL_WIDTH / 2
    cylinder(sheet, (left, left + 0.8), y, (radius, radius), 0.05)
    cylinder(sheet, (left + 0.8, right - 0.8), y, (radius - 1.1, radius - 1.1), 0.25, face=False)
    cylinder(sheet, (right - 0.8, right), y, (radius, radius), 0.05)
    sheet.detail(ellipse(right, y, SQUASH * (radius - 1.8), radius - 1.8), THIN)


def propeller(sheet: Sheet, x: float, y: float, shaft: float, radius: float) -> None:
    hub = shaft + 0.8
    for way, grey in ((1, 0.78), (-1, 0.66)):
        root, waist, tip = (y + way * reach for reach in (shaft, (hub + radius) / 2, radius))
        out = (x - 1.4, root, x - 5 + way, waist, x - 3 + 2 * way, tip, x + 1.5 * way, tip)
        back = (x + 3 + 2 * way, tip, x + 5 + way, waist, x + 1.4, root)
        sheet.draw(Path("MCCZ", out + back), EDGE, grey)
    lower = (x + 2.5, y - hub, x + 6, y - hub, x + 8.5, y - hub / 3, x + 8.5, y)
    upper = (x + 8.5, y + hub / 3, x + 6, y + hub, x + 2.5, y + hub)
    sheet.draw(outline(arc(x - 2.5, y, SQUASH * hub, hub, 90, 270), Path("MCC", lower + upper)), EDGE, 0.82)


def gear(sheet: Sheet, x: float, y: float, radius: float, *, tooth_on_top: bool = True) -> None:
    """`radius` is the pitch radius. Of two that mesh, only one has a tooth at its top and bottom."""
    profile, flanks, lands = _gear(round(radius, 2), tooth_on_top)
    left, right = x - WHEEL_WIDTH / 2, x + WHEEL_WIDTH / 2
    sheet.draw(_moved(flanks, left, y), THIN, 0.5)
    sheet.detail(_moved(lands, left, y), THIN, 0.88)
    sheet.draw(_moved(profile, right, y), THIN._replace(width=0.2), 0.86)
    rim = radius - TOOTH_HEIGHT / 2 - 1.2
    sheet.detail(ellipse(right, y, SQUASH * rim, rim), THIN, 0.93)


def gear_face(sheet: Sheet, radius: float) -> None:
    """Seen along its axis, with a tooth on top."""
    ops, xy = _gear(radius, True)[0]
    sheet.draw(Path(ops, tuple([each if place % 2 else each / SQUASH for place, each in enumerate(xy)])), EDGE, 0.88)


@lru_cache(maxsize=256)
def _gear(radius: float, tooth_on_top: bool) -> tuple[Path, Path, Path]:
    """The face; the near side, from top to bottom; and the tips of the teeth on that side."""
    count = 2 * max(5, round(math.pi * radius / TOOTH_PITCH))
    tip, root = radius + TOOTH_HEIGHT / 2, radius - TOOTH_HEIGHT / 2
    corners = []
    for tooth in range(count):
        for shift, reach in ((-0.33, root), (-0.17, tip), (0.17, tip), (0.33, root)):
            angle = math.pi / 2 + math.tau * (tooth + shift + 0.5 * (not tooth_on_top)) / count
            corners.append((SQUASH * reach * math.cos(angle), reach * math.sin(angle)))
    near = corners[: 2 * count + 4 * tooth_on_top]
    far_ends = line(WHEEL_WIDTH, near[-1][1], WHEEL_WIDTH, near[0][1])
    lands = [
        polygon(x0, y0, x1, y1, x1 + WHEEL_WIDTH, y1, x0 + WHEEL_WIDTH, y0)
        for (x0, y0), (x1, y1) in zip(near[1::4], near[2::4], strict=True)
    ]
    face, side = (line(*[each for point in points for each in point]) for points in (corners, near))
    return outline(face), outline(side, far_ends), join(lands)


def _moved(path: Path, x: float, y: float) -> Path:
    moved = list(path.xy)
    moved[::2], moved[1::2] = [x + each for each in path.xy[::2]], [y + each for each in path.xy[1::2]]
    return Path(path.ops, tuple(moved))
