"""A scene as SVG. It has no ids and no style sheet, so a page may hold any number of them."""

from functools import lru_cache
from html import escape

from grader.figures.lettering import EM, SCRIPT_SHIFT, SCRIPT_SIZE, Line
from grader.figures.scene import SHAPES_KEPT, Pen, Scene, Shape, View

# Times is narrower than Latin Modern, so a label stays within its room on a machine that has only that.
_FONTS = "'Latin Modern Roman','LM Roman 10','Times New Roman','Liberation Serif',Times,Tinos,serif"
_OPERATORS = str.maketrans({"M": "M%.2f %.2f", "L": "L%.2f %.2f", "C": "C%.2f %.2f %.2f %.2f %.2f %.2f"})


def to_svg(scene: Scene) -> str:
    labels = "".join(
        f'<text x="{x:.2f}" y="{scene.height - y:.2f}" font-size="{EM * scale:.3f}">{_spans(line, scale)}</text>'
        for line, x, y, scale in scene.labels
    )
    description = escape("".join(letter if letter.isprintable() else " " for letter in scene.description))
    return (
        f'<svg xmlns="http://www.w3.org/2000/svg" {_frame(scene)} role="img" aria-label="{description}">'
        f'<rect width="{scene.width}" height="{scene.height}" fill="#fff"/>{_paths(scene)}'
        f'<g font-family="{_FONTS}" text-anchor="middle" fill="#000">{labels}</g></svg>'
    )


def shapes_svg(scene: Scene) -> str:
    """Without the labels."""
    return f'<svg xmlns="http://www.w3.org/2000/svg" {_frame(scene)}>{_paths(scene)}</svg>'


def _frame(scene: Scene) -> str:
    return f'width="{scene.width}mm" height="{scene.height}mm" viewBox="0 0 {scene.width} {scene.height}"'


def _paths(scene: Scene) -> str:
    paths = "".join(map(_view, scene.views))
    upwards = f"matrix(1 0 0 -1 0 {scene.height})"
    return f'<g transform="{upwards}" fill="none" stroke-linecap="round" stroke-linejoin="round">{paths}</g>'


def _view(view: View) -> str:
    return f'<g transform="matrix({view.matrix_text})">{"".join(map(_shape, view.shapes))}</g>'


@lru_cache(maxsize=SHAPES_KEPT)
def _shape(shape: Shape) -> str:
    (ops, xy), pen, fill = shape
    return f'<path d="{ops.translate(_OPERATORS) % xy}"{_paint(pen, fill)}/>'


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: float | None) -> str:
    paint = "" if fill is None else f' fill="{_colour(fill)}"'
    if pen:
        paint += f' stroke="{_colour(pen.grey)}" stroke-width="{pen.width:.3g}"'
    if pen and pen.dashes:
        paint += f' stroke-dasharray="{" ".join(map(str, pen.dashes))}"'
    return paint


def _colour(grey: float) -> str:
    return "#" + f"{round(255 * grey):02x}" * 3


def _spans(line: Line, scale: float) -> str:
    spans, height = [], 0.0
    for text, italic, level in line.runs:
        style = ' font-style="italic"' * italic + f' font-size="{SCRIPT_SIZE:.0%}"' * bool(level)
        if (rise := SCRIPT_SHIFT[level] * EM * scale) != height:
            style, height = f'{style} dy="{height - rise:.2f}"', rise
        spans.append(f"<tspan{style}>{escape(text)}</tspan>" if style else escape(text))
    return "".join(spans)
