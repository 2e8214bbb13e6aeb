"""Views are set side by side, each group over its caption, and become one scene that fits the page."""

from collections.abc import Sequence
from dataclasses import dataclass

from grader.figures.lettering import ASCENT, LINE_PITCH, Lettering, lettering
from grader.figures.paths import Box, Point, enclosing
from grader.figures.scene import Label, Scene, View
from grader.figures.sheet import Sheet
from grader.notation.plain import prose_text
from grader.notation.prose import Prose

MAX_WIDTH, MAX_HEIGHT = 160.0, 190.0
MARGIN = 0.8
WIDEST_CAPTION = 125.0
BETWEEN_VIEWS, BETWEEN_GROUPS, BETWEEN_ROWS, ABOVE_CAPTION = 7.0, 10.0, 5.0, 2.0
LEAST_SCALE = 0.86
"""A row is shrunk this far to fit the width before it is broken in two."""


@dataclass(frozen=True)
class Drawing:
    """The views of one model. Their origins are set level with each other."""

    views: Sequence[Sheet]
    description: str
    caption: str = ""


@dataclass(frozen=True)
class _Group:
    views: list[tuple[Sheet, float]]
    """Each view, and how far its origin is from the group's left edge."""
    width: float
    bottom: float
    top: float
    caption: Lettering


def compose(drawings: Sequence[Drawing]) -> Scene:
    rows: list[list[_Group]] = [[]]
    for group in (group for drawing in drawings for group in _groups(drawing)):
        if rows[-1] and _width([*rows[-1], group]) * LEAST_SCALE > MAX_WIDTH:
            rows.append([])
        rows[-1].append(group)
    width = max(map(_width, rows)) + 2 * MARGIN
    height = sum(_height(row) + BETWEEN_ROWS for row in rows) - BETWEEN_ROWS + 2 * MARGIN
    scale = min(1.0, (MAX_WIDTH - 0.01) / width, MAX_HEIGHT / height)

    views: list[View] = []
    labels: list[Label] = []
    top = height - MARGIN
    for row in rows:
        left, level = (width - _width(row)) / 2, top - max(group.top for group in row)
        under = level + min(group.bottom for group in row) - ABOVE_CAPTION
        for group in row:
            for sheet, x in group.views:
                views.append(_view(sheet, (left + x, level), scale))
                for words, box in sheet.labels:
                    x0, _, x1, y1 = _turned(sheet, box)
                    labels += _labels(words, (left + x + (x0 + x1) / 2, level + y1), scale)
            labels += _labels(group.caption, (left + group.width / 2, under), scale)
            left += group.width + BETWEEN_GROUPS
        top -= _height(row) + BETWEEN_ROWS
    description = " ".join(prose_text(Prose(" ".join(drawing.description.split()))) for drawing in drawings)
    return Scene(round(width * scale, 2), round(height * scale, 2), tuple(views), tuple(labels), description)


def _groups(drawing: Drawing) -> list[_Group]:
    """One group, unless its views are too wide for one row."""
    runs: list[list[tuple[Sheet, Box]]] = [[]]
    for sheet in drawing.views:
        box = _turned(sheet, sheet.box)
        used = sum(each[2] - each[0] + BETWEEN_VIEWS for _, each in runs[-1])
        if runs[-1] and (used + box[2] - box[0]) * LEAST_SCALE > MAX_WIDTH:
            runs.append([])
        runs[-1].append((sheet, box))
    remarks = "; ".join(remark.replace("\n", ", ") for sheet in drawing.views for remark in sheet.remarks)
    caption = f"{remarks}\n{drawing.caption}"
    return [_group(run, lettering(caption if run is runs[-1] else "", WIDEST_CAPTION)) for run in runs]


def _group(views: list[tuple[Sheet, Box]], caption: Lettering) -> _Group:
    width = sum(box[2] - box[0] + BETWEEN_VIEWS for _, box in views) - BETWEEN_VIEWS
    left, placed = max(0.0, caption.width - width) / 2, []
    for sheet, box in views:
        placed.append((sheet, left - box[0]))
        left += box[2] - box[0] + BETWEEN_VIEWS
    _, bottom, _, top = enclosing(box for _, box in views)
    return _Group(placed, max(width, caption.width), bottom, top, caption)


def _width(row: list[_Group]) -> float:
    return sum(group.width + BETWEEN_GROUPS for group in row) - BETWEEN_GROUPS


def _height(row: list[_Group]) -> float:
    captions = max(ABOVE_CAPTION + group.caption.height if group.caption.lines else 0 for group in row)
    return max(group.top for group in row) - min(group.bottom for group in row) + captions


def _turned(sheet: Sheet, box: Box) -> Box:
    cos, sin = sheet.turn.value
    xs, ys = zip(*[(cos * x - sin * y, sin * x + cos * y) for x, y in (box[:2], box[2:])], strict=True)
    return min(xs), min(ys), max(xs), max(ys)


def _view(sheet: Sheet, origin: Point, scale: float) -> View:
    cos, sin = (each * scale for each in sheet.turn.value)
    return View(tuple(sheet.shapes), (cos, sin, -sin, cos, origin[0] * scale, origin[1] * scale))


def _labels(words: Lettering, top: Point, scale: float) -> list[Label]:
    x, y = top
    return [Label(line, x * scale, (y - ASCENT - i * LINE_PITCH) * scale, scale) for i, line in enumerate(words.lines)]
