"""A scene as Typst: its shapes as one embedded SVG, under labels in Typst's own type."""

import unicodedata
from functools import lru_cache

from grader.figures.lettering import POINTS, SCRIPT_SHIFT, SCRIPT_SIZE, Run
from grader.figures.scene import Label, Scene
from grader.figures.svg import shapes_svg

_STYLE = (
    'set text(font: ("New Computer Modern", "New Computer Modern Math"), weight: 400, style: "normal", fill: black, '
    'top-edge: "baseline", bottom-edge: "baseline", hyphenate: false)'
)
_MATHS_ITALIC = str.maketrans(
    {
        unicodedata.normalize("NFKC", letter): letter
        for letter in map(chr, [*range(0x1D434, 0x1D468), 0x210E, *range(0x1D6FC, 0x1D715)])
    }
    | {"φ": "𝜙"}
)
_ESCAPES = str.maketrans({"\\": "\\\\", '"': '\\"', "\u202f": "\u2009", "·": "⋅"})


def to_typst(scene: Scene) -> str:
    shapes = shapes_svg(scene).replace('"', "'")
    labels = "".join(_label(label, scene) for label in scene.labels)
    size = max((label.scale for label in scene.labels), default=1.0) * POINTS
    return (
        f"#box(width: {scene.width}mm, height: {scene.height}mm, {{{_STYLE}; set text(size: {size:.2f}pt)\n"
        f'place(top + left, image(bytes("{shapes}"), format: "svg", width: 100%))\n'
        f"{labels}}})"
    )


def _label(label: Label, scene: Scene) -> str:
    words = " + ".join(map(_run, label.line.runs)) or '""'
    across, down = label.x - scene.width / 2, scene.height - label.y
    return f"place(top + center, dx: {across:.2f}mm, dy: {down:.2f}mm, {words})\n"


@lru_cache(maxsize=4096)
def _run(run: Run) -> str:
    string = _string(run.text.translate(_MATHS_ITALIC) if run.italic else run.text)
    if run.level:
        return f"text(size: {SCRIPT_SIZE}em, baseline: {-SCRIPT_SHIFT[run.level] / SCRIPT_SIZE:.2f}em, {string})"
    return string


def _string(text: str) -> str:
    return '"' + " ".join(text.splitlines()).translate(_ESCAPES) + '"'
