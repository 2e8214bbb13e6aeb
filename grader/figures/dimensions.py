"""Dimension lines."""

from grader.figures.paths import Point, line, polar
from grader.figures.scene import THIN
from grader.figures.sheet import CLEARANCE, GAP, HEAD_LENGTH, Sheet, Tip

OVERSHOOT = 1.2
"""Of an extension line, past its dimension line."""
STAND_OFF = 0.8
"""Of an extension line, from the part."""
ROOM_FOR_HEADS = 2 * HEAD_LENGTH + 3
PINCH = 3.6


def extension(sheet: Sheet, start: Point, end: Point) -> None:
    """From a point on the part, level or upright, to a dimension line. It breaks where a label lies."""
    axis = int(start[0] == end[0])
    way, across = 1 if end[axis] > start[axis] else -1, start[1 - axis]
    low, high = sorted((start[axis] + way * STAND_OFF, end[axis] + way * OVERSHOOT))
    met = [box for _, box in sheet.labels if box[1 - axis] - CLEARANCE < across < box[3 - axis] + CLEARANCE]
    for stop, resume in [*sorted((box[axis] - GAP, box[2 + axis] + GAP) for box in met), (high, high)]:
        if low < (stop := min(stop, high)):
            sheet.draw(line(across, low, across, stop) if axis else line(low, across, stop, across), THIN)
        low = max(low, resume)


def dimension(sheet: Sheet, text: str, start: Point, end: Point, side: int, *, beside: bool = False) -> None:
    """A level or upright dimension from low to high. Its label breaks the line if it fits, or else lies to `side`."""
    axis = int(start[0] == end[0])
    u, v = 1 - axis, axis
    length, room = end[axis] - start[axis], sheet.size(text)[axis]
    x, y = (start[0] + end[0]) / 2, (start[1] + end[1]) / 2
    if not beside and room + ROOM_FOR_HEADS <= length and sheet.is_clear(sheet.box_at(text, (x, y, 0, 0))):
        half = room / 2 + 1
        sheet.arrow((x - half * u, y - half * v), start)
        sheet.arrow((x + half * u, y + half * v), end)
        sheet.write(text, (x, y, 0, 0))
        return
    if length > 2 * HEAD_LENGTH + 1:
        sheet.arrow(start, end)
        sheet.arrowhead(start, end)
    else:
        sheet.arrow((start[0] - 4 * u, start[1] - 4 * v), start)
        sheet.arrow((end[0] + 4 * u, end[1] + 4 * v), end)
    offsets = (0.0, OVERSHOOT, 2 * OVERSHOOT)
    sheet.label(text, [(x + side * v * off, y + side * u * off, side * v, side * u) for off in offsets])


def level_dimension(sheet: Sheet, text: str, left: Point, right: Point, side: int, *, beside: bool = False) -> None:
    """Between two points of a part, clear of everything above (1) or below (-1) them."""
    if text:
        y = sheet.reach(left[0] - 1, right[0] + 1, side) + side * 3.2
        for point in (left, right):
            extension(sheet, point, (point[0], y))
        dimension(sheet, text, (left[0], y), (right[0], y), side, beside=beside)


def upright_dimension(sheet: Sheet, text: str, low: Point, high: Point, x: float) -> None:
    if text:
        for point in (low, high):
            extension(sheet, point, (x, point[1]))
        dimension(sheet, text, (x, low[1]), (x, high[1]), 1 if x > low[0] else -1, beside=True)


def radius_dimension(sheet: Sheet, text: str, radius: float, angle: float) -> None:
    """An arrow from the origin to a circle about it, carried on outwards to the label."""
    if text:
        tip = polar(0, 0, radius, angle)
        sheet.arrow((0, 0), tip)
        sheet.callout(text, tip, (angle,))


def wall_dimension(sheet: Sheet, text: str, inner: float, outer: float, angle: float) -> None:
    """Arrows that pinch a ring about the origin."""
    if text:
        sheet.arrow(polar(0, 0, max(inner - 4, 0.1 * inner), angle), polar(0, 0, inner, angle))
        sheet.callout(text, polar(0, 0, outer, angle), (angle,), Tip.HEAD)


def pinch(sheet: Sheet, text: str, centre: Point, radius: float, side: int, *, reach: float = PINCH) -> bool:
    """Arrows on a level shaft from above and below, labelled `reach` away on `side`, if there is room for them."""
    (x, y), gap = centre, radius + 0.7
    for length in (max(reach, PINCH), max(reach, PINCH) + 2.6, max(reach, PINCH) + 6.8):
        near, far = y + side * (radius + length), y - side * (radius + PINCH)
        stems = sorted((y + side * gap, near)), sorted((y - side * gap, far + side * 0.5))
        if not all(sheet.is_clear((x - 0.5, low, x + 0.5, high)) for low, high in stems):
            return False
        if sheet.place(text, [(x + shift, near - side * 0.2, 0, side) for shift in (0, 2, -2)]):
            sheet.arrow((x, near), (x, y + side * radius))
            sheet.arrow((x, far), (x, y - side * radius))
            return True
    return False


def width_dimension(sheet: Sheet, text: str, left: float, right: float, start: float, y: float) -> None:
    """From outside, since something lies between its ends. Its label is on the left."""
    if text:
        for x, way in ((left, -1), (right, 1)):
            extension(sheet, (x, start), (x, y))
            sheet.arrow((x + 5 * way, y), (x, y))
        sheet.label(text, [(left - 5, y, -1, 0)])
