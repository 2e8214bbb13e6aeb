"""Which engine prints."""

from enum import StrEnum
from pathlib import Path
from typing import TYPE_CHECKING

from grader.errors import InputError, suggest
from grader.render.text import tidy

if TYPE_CHECKING:
    from grader.render.typesetter import Typesetter


class Engine(StrEnum):
    AUTO = "auto"
    LATEX = "latex"
    TYPST = "typst"
    NONE = "none"


def parse_engine(name: str) -> Engine:
    try:
        return Engine(name.lower())
    except ValueError:
        raise InputError(f"'{name}' is not an engine.{suggest(name, Engine)}") from None


def choose_typesetter(engine: Engine, text: str = "", paper: str = "a4", templates: Path | None = None) -> "Typesetter":
    """`auto` is LaTeX, unless it is missing, or only Typst can print `text` or has templates of the exam's own."""
    from grader.render.latex import Latex, latex_obstacle  # Slow to import, and `none` needs neither.
    from grader.render.typst import Typst

    latex, typst = Latex(paper, templates), Typst(paper, templates)
    if engine is Engine.NONE:
        raise InputError("a PDF needs an engine. Use auto, latex or typst.")
    if engine is Engine.LATEX and (obstacle := latex_obstacle()):
        raise InputError(
            f"--engine latex: {obstacle}. Install TeX Live or MiKTeX (docs/printing.md lists the packages), "
            "or use --engine typst, which needs nothing."
        )
    if engine is not Engine.AUTO:
        return latex if engine is Engine.LATEX else typst
    if latex.is_customised != typst.is_customised:
        prefers_typst = typst.is_customised
    else:
        lacking = latex.lacking(latex.text(tidy(text)))
        prefers_typst = bool(lacking) and typst.lacking("".join(lacking)) != lacking
    return typst if prefers_typst or latex_obstacle() else latex
