"""PDF by Typst, which is installed with this package. Its root is an empty folder, so it can read no file."""

import re
from collections.abc import Iterable, Sequence
from functools import cache
from itertools import pairwise
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Literal

import typst
from markupsafe import Markup

from grader.figures import Scene, to_typst
from grader.notation.maths import checked_maths
from grader.render.pdf import bookmarks, pages_with_missing_glyphs
from grader.render.text import code_point, scripts, tidy
from grader.render.typesetter import Body, Run, Typesetter, unusual_characters
from grader.render.typst_maths import typst_maths, typst_string

_LEVELS = {0: "#{};", 1: "#super({});", -1: "#sub({});"}
_NARROW_DOT = '";#text(font: "Libertinus Serif", "·");#"'
"""Closes a string and opens the next. The text font's own dot would part N·m into three words."""
_SLASHED = re.compile(r"(?<![^ ])([^ ]{0,16}[A-Za-z]/[A-Za-z][^ ]{0,8})(?![^ ])")
"""A word such as rad/s, which Typst would break after its slash."""
_TAKES_NO_ROOM = re.compile(r"\\mathrm|\\cdot|[{}_^]")
_LINE = re.compile(r"┌─ .*?:(\d+):\d+")
_START, _OVERFLOW = "grader start", "grader overflow: "
_PIXELS_PER_INCH = 210
_has_glyph: dict[str, bool] = {}


class Typst(Typesetter):
    name, title, suffix, batch = "typst", "Typst", "typ", 10
    mend_for_fonts = "Install a font that has them, such as Noto, and print again."

    def __init__(self, paper: str = "a4", templates: Path | None = None) -> None:
        super().__init__(paper, templates)
        self._jinja.filters["verbatim"] = lambda typed: Markup(f"#{typst_string(tidy(typed))};")
        self._jinja.filters["printed_length"] = lambda latex: len(_TAKES_NO_ROOM.sub("", latex))

    def text(self, text: str) -> str:
        pieces = map(_text, _SLASHED.split(text))
        return "".join(f"#box[{piece}];" if place % 2 else piece for place, piece in enumerate(pieces))

    def maths(self, latex: str) -> str:
        return typst_maths(checked_maths(latex))

    def drawing(self, scene: Scene) -> str:
        return to_typst(scene)

    def lacking(self, text: str) -> frozenset[str]:
        characters = unusual_characters(text)
        if unknown := sorted(characters - _has_glyph.keys()):
            _look_for_glyphs(unknown)
        return frozenset(character for character in characters if not _has_glyph[character])

    def spelt(self, character: str) -> str:
        return character if _has_glyph[character] else code_point(character)

    def _run(self, bodies: Sequence[Body]) -> Run:
        source = self.preamble + "\n" + "".join(body.source for body in bodies)
        try:
            pdf = _compile(source)
        except typst.TypstError as error:
            # An error inside a function of the preamble is best placed by the call that led to it.
            line = max(map(int, _LINE.findall(error.diagnostic)), default=None)
            raise self.failure(f"{error.message}.", source, bodies, line) from error
        marks, count = bookmarks(pdf)
        starts, overflows = [], []
        for title, page in marks:
            if title == _START:
                starts.append(page)
            elif title.startswith(_OVERFLOW):
                overflows.append((len(starts) - 1, title.removeprefix(_OVERFLOW)))
        return Run(pdf, tuple(end - start for start, end in pairwise([*starts, count])), tuple(overflows))


def _text(text: str) -> str:
    return "".join(_LEVELS[level].format(typst_string(run)).replace("·", _NARROW_DOT) for run, level in scripts(text))


@cache
def _fonts() -> typst.Fonts:
    """The templates name only fonts that are inside Typst. The system's stand in for scripts that those lack."""
    return typst.Fonts()


def scene_png(scene: Scene) -> bytes:
    """On white, at twice a screen's usual density."""
    return _compile("#set page(width: auto, height: auto, margin: 1mm)\n" + to_typst(scene), "png")


def _compile(source: str, form: Literal["pdf", "png"] = "pdf") -> bytes:
    with TemporaryDirectory(prefix="grader-") as empty:
        compiler = typst.Compiler(source.encode(), root=empty, font_paths=_fonts(), package_path=empty)
        content = compiler.compile(format=form, ppi=_PIXELS_PER_INCH, pdf_tags=False, timestamp=0)
    assert isinstance(content, bytes)
    return content


def _look_for_glyphs(characters: Iterable[str]) -> None:
    """Typst prints an empty box in silence, so set each character on a page of its own and look."""
    characters = list(characters)
    pages = "#pagebreak()".join(f"#{typst_string(f'x {character} x')};" for character in characters)
    missing = pages_with_missing_glyphs(_compile(pages))
    _has_glyph.update({character: page not in missing for page, character in enumerate(characters)})
