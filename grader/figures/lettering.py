"""A label's text as runs of upright and italic letters, with its size in Latin Modern, before any back end sets it."""

import html
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from grader.notation.prose import Prose, Span, paragraphs

POINTS = 9
EM = POINTS * 25.4 / 72
ASCENT, DESCENT = 0.76 * EM, 0.24 * EM
LINE_PITCH = 1.2 * EM
SCRIPT_SIZE = 0.7
SCRIPT_SHIFT = {-1: -0.16, 0: 0.0, 1: 0.36}
"""In ems, for a subscript, the line itself and a superscript."""
WIDEST_LINE = 52.0

_RELATIONS = frozenset("=<>≤≥≠≈×+−")
# Advances in ems, rounded up from the font's metrics. A letter not listed is taken to be a wide one.
_UPRIGHT = {
    0.18: "\u202f",
    0.29: "il.,:;!'·|[]",
    0.35: " fj-",
    0.41: "Irst()⁰¹²³⁴⁵⁶⁷⁸⁹°",
    0.46: "cez",
    0.52: "0123456789ago/",
    0.58: "JSbdhknpquvxy",
    0.7: "EFLPZ",
    0.81: "ABCDGHKNOQRTUVXYw=<>≤≥≠≈×+−",
    0.87: "m%",
}
_ITALIC = {0.38: "ilt", 0.5: "bcejopqrsz", 0.63: "Iadfghknuvxyαγδεθρστφω", 0.8: "AEFJLPRSTZw", 0.93: "BCDGOQUVXYm"}
_ADVANCE = {
    (letter, italic): advance
    for italic, table in ((False, _UPRIGHT), (True, _ITALIC))
    for advance, letters in table.items()
    for letter in letters
}
_WIDE = 1.08
_SCRIPT_ADVANCE = 0.8
"""Script letters are cut wider than their size alone would make them."""


class Run(NamedTuple):
    text: str
    italic: bool = False
    level: int = 0


@dataclass(frozen=True)
class Line:
    spans: tuple[Span, ...]
    runs: tuple[Run, ...]
    width: float

    @property
    def text(self) -> str:
        return "".join("_" * (run.level < 0) + "^" * (run.level > 0) + run.text for run in self.runs)


@dataclass(frozen=True)
class Lettering:
    """Centred lines."""

    lines: tuple[Line, ...]
    width: float
    height: float


@lru_cache(maxsize=8192)
def lettering(text: str, widest: float = WIDEST_LINE) -> Lettering:
    """`text` is prose. Each of its lines is a line of the label, and a long one is broken at spaces."""
    blocks = [spans for each in text.split("\n") for spans in paragraphs(Prose(each))]
    lines = tuple(line for spans in blocks for line in _wrapped(spans, widest))
    width = max((line.width for line in lines), default=0.0)
    return Lettering(lines, width, ASCENT + DESCENT + (len(lines) - 1) * LINE_PITCH)


def _wrapped(spans: tuple[Span, ...], widest: float) -> Iterator[Line]:
    whole = _line(spans)
    if whole.width <= widest:
        yield whole
        return
    words: list[list[Span]] = [[]]
    for span in spans:
        for place, piece in enumerate([span.text] if span.is_maths else span.text.split(" ")):
            if place:
                words.append([])
            words[-1].append(Span(piece, span.is_maths))
    line = _line(tuple(words[0]))
    for word in words[1:]:
        longer = _line((*line.spans, Span(" "), *word))
        if longer.width > widest:
            yield line
            longer = _line(tuple(word))
        line = longer
    yield line


def _line(spans: tuple[Span, ...]) -> Line:
    runs: list[Run] = []
    for span in spans:
        for run in _maths_runs(span.text) if span.is_maths else (Run(_printable(span.text)),):
            if runs and runs[-1][1:] == run[1:]:
                runs[-1] = run._replace(text=runs[-1].text + run.text)
            elif run.text:
                runs.append(run)
    ems = sum(
        sum([_ADVANCE.get((letter, run.italic), _WIDE) for letter in run.text]) * (_SCRIPT_ADVANCE if run.level else 1)
        for run in runs
    )
    return Line(spans, tuple(runs), ems * EM)


def _printable(text: str) -> str:
    return text if text.isprintable() else "".join(c for c in text if unicodedata.category(c)[0] != "C")


@lru_cache(maxsize=1024)
def _maths_runs(latex: str) -> tuple[Run, ...]:
    return tuple(_runs(convert_to_element(latex), 0)) if latex.strip() else ()


def _runs(node: Element, level: int, upright: bool = False) -> Iterator[Run]:
    upright = upright or node.get("mathvariant") == "normal"
    text = html.unescape(node.text or "").replace("ϕ", "φ").replace("⋅", "·").replace("\u00a0", " ")
    match node.tag, list(node):
        case "mi", _:
            yield Run(text, len(text) == 1 and text.isalpha() and not upright and not "Α" <= text <= "Ω", level)
        case "mo" | "mn" | "mtext", _:
            yield Run(f" {text} " if text in _RELATIONS and not level else text, False, level)
        case "mspace", _:
            yield Run("\u202f" if node.get("width", "").startswith("0") else "   ", False, level)
        case "msub" | "msup" | "msubsup", [base, *scripts]:
            yield from _runs(base, level, upright)
            for script, shift in zip(scripts, (1,) if node.tag == "msup" else (-1, 1), strict=False):
                yield from _runs(script, level or shift * ("′" not in html.unescape(script.text or "")), upright)
        case "mfrac", [above, below]:
            yield from (*_grouped(above, level), Run("/", False, level), *_grouped(below, level))
        case "msqrt", _:
            yield from (Run("√", False, level), *_grouped(node, level))
        case _, children:
            for child in children:
                yield from _runs(child, level, upright)


def _grouped(node: Element, level: int) -> list[Run]:
    runs = [run for child in node for run in _runs(child, level)] or list(_runs(node, level))
    return [Run("(", False, level), *runs, Run(")", False, level)] if len(node) > 1 else runs
