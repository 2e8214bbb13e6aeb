"""Prose: plain text with `$LaTeX maths$`. An empty line starts a paragraph, and `\\$` is a dollar sign."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache
from typing import NewType

from grader.errors import UnsoundError
from grader.notation.maths import checked_maths

Prose = NewType("Prose", str)
"""Only authors write prose. What a student typed is never prose: pass it through `as_prose` first."""


@dataclass(frozen=True)
class Span:
    text: str
    is_maths: bool = False


def as_prose(text: str) -> Prose:
    """Prose that prints as exactly `text`. A word joiner keeps a final backslash from escaping what follows."""
    return Prose(text.replace("$", r"\$") + "\u2060" * text.endswith("\\"))


def split_maths(prose: str) -> list[str]:
    """Words at even places and maths at odd ones, both as written."""
    pieces = re.split(r"(?<!\\)\${1,2}", prose)
    if len(pieces) % 2 == 0:
        raise UnsoundError(r"a $ opens maths that is never closed. Close it, or write \$ for a dollar sign.")
    return pieces


@lru_cache(maxsize=4096)
def paragraphs(prose: Prose) -> tuple[tuple[Span, ...], ...]:
    """The spans of each paragraph. All maths has passed the whitelist."""
    return tuple(_spans(block) for block in re.split(r"\n[ \t]*\n", prose.strip()) if block.strip())


def _spans(paragraph: str) -> tuple[Span, ...]:
    pieces = split_maths(re.sub(r"[ \t\n]+", " ", paragraph.strip()))
    return tuple(
        Span(checked_maths(piece), True) if place % 2 else Span(piece.replace(r"\$", "$").replace("\u2060", ""))
        for place, piece in enumerate(pieces)
        if piece
    )


def listed(texts: Iterable[str]) -> str:
    *others, last = texts
    return f"{', '.join(others)} and {last}" if others else last
