"""A scene as a LaTeX picture. Its shapes are one piece of raw PDF, which pdflatex copies without computing anything."""

import re
import unicodedata
from functools import lru_cache

from grader.figures.lettering import POINTS, Line
from grader.figures.scene import SHAPES_KEPT, Pen, Scene, Shape, View
from grader.notation.numbers import SUPERSCRIPTS
from grader.notation.symbols import GREEK

_POINTS_PER_MM = 72 / 25.4
_OPERATORS = str.maketrans(
    {"M": "%.2f %.2f m ", "L": "%.2f %.2f l ", "C": "%.2f %.2f %.2f %.2f %.2f %.2f c\n", "Z": "h "}
)
_SIGNS = (
    {sign: rf"\{sign}" for sign in "#$%&_{}"}
    | {letter: rf"$\{name}$" for name, letter in GREEK.items()}
    | {chr(raised): rf"$^{{{chr(digit)}}}$" for digit, raised in SUPERSCRIPTS.items()}
    | {"\\": r"\textbackslash{}", "^": r"\^{}", "~": r"\~{}", "<": "$<$", ">": "$>$", "|": "$|$", '"': "''"}
    | {"\u202f": r"\,", "\u00a0": "~", "·": r"${\cdot}$", "×": r"${\times}$", "−": "$-$", "°": r"$^{\circ}$"}
    | {"µ": r"$\mu$", "≤": r"$\le$", "≥": r"$\ge$", "±": r"$\pm$", "′": "$'$", "–": "--", "—": "---"}
    | {"‘": "`", "’": "'", "“": "``", "”": "''", "ß": r"\ss{}", "ø": r"\o{}", "Ø": r"\O{}", "æ": r"\ae{}"}
    | {"Æ": r"\AE{}", "œ": r"\oe{}", "ł": r"\l{}", "Ł": r"\L{}", "ı": r"\i{}"}
)
_ACCENTS = dict(
    zip("\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u030a\u030b\u030c\u0327", "`'^~=u.\"rHvc", strict=True)
)


def to_pict2e(scene: Scene) -> str:
    size = max((label.scale for label in scene.labels), default=1.0) * POINTS
    shapes = "\n".join(map(_view, scene.views))
    labels = "".join(
        [rf"\put({x:.2f},{y:.2f}){{\hbox to0pt{{\hss {_words(line)}\hss}}}}" "\n" for line, x, y, _ in scene.labels]
    )
    return (
        rf"{{\setlength{{\unitlength}}{{1mm}}\normalfont\fontsize{{{size:.1f}}}{{11}}\selectfont"
        rf"\begin{{picture}}({scene.width},{scene.height})" "\n"
        rf"\put(0,0){{\pdfliteral{{q {_POINTS_PER_MM:.5f} 0 0 {_POINTS_PER_MM:.5f} 0 0 cm 1 J 1 j" "\n"
        f"{shapes} Q}}}}\n{labels}" r"\end{picture}}"
    )  # fmt: skip


def _view(view: View) -> str:
    return "\n".join([f"q {view.matrix_text} cm", *map(_shape, view.shapes), "Q"])


@lru_cache(maxsize=SHAPES_KEPT)
def _shape(shape: Shape) -> str:
    (ops, xy), pen, fill = shape
    return _paint(pen, fill) % (ops.translate(_OPERATORS) % xy)


@lru_cache(maxsize=256)
def _paint(pen: Pen | None, fill: float | None) -> str:
    """A template for the path."""
    filling = "" if fill is None else f"{fill:.2f} g "
    if pen is None:
        return f"{filling}%sf"
    dashes = " ".join(map(str, pen.dashes))
    return f"{filling}{pen.grey:.2g} G {pen.width:.3f} w [{dashes}]0 d %s{'B' if filling else 'S'}"


def _words(line: Line) -> str:
    return "".join(f"${span.text} $" if span.is_maths else _escaped(span.text) for span in line.spans)


@lru_cache(maxsize=4096)
def _escaped(text: str) -> str:
    return re.sub(r"[^A-Za-z0-9 .,:;()/+=*'?\[\]-]", lambda found: _letter(found[0]), text)


def _letter(letter: str) -> str:
    """In ASCII alone: a letter that pdflatex lacks would stop the whole class's papers."""
    if letter in _SIGNS:
        return _SIGNS[letter]
    base, *marks = list(unicodedata.normalize("NFD", letter))
    if not letter.isprintable():
        return ""
    if not base.isascii():
        return "?"
    return rf"\{_ACCENTS[marks[0]]}{{{base}}}" if marks and marks[0] in _ACCENTS else f"{{{base}}}"
