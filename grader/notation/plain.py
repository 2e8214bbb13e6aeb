"""Maths and prose as readable Unicode, for terminals, table cells and descriptions of figures."""

import html
import re
from functools import lru_cache
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from grader.notation.numbers import SUPERSCRIPTS
from grader.notation.prose import Prose, paragraphs

_RELATIONS = frozenset("=<>≤≥≠≈≡∝→⇒×")
_ROOTS = {"3": "∛", "4": "∜"}
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SPELLING = str.maketrans({"ϕ": "φ", "ϵ": "ε", "⋅": "·", "\u00a0": " "})


def prose_text(prose: Prose) -> str:
    return "\n\n".join(
        "".join(maths_text(span.text) if span.is_maths else span.text for span in spans) for spans in paragraphs(prose)
    )


@lru_cache(maxsize=4096)
def maths_text(latex: str) -> str:
    """`\\frac{T c}{J}` becomes `T c / J`."""
    return re.sub(" +", " ", _text(convert_to_element(latex))).strip() if latex.strip() else ""


def _text(node: Element) -> str:
    if node.tag == "mspace":
        return " "
    if node.tag in ("mi", "mn", "mo", "mtext"):
        return html.unescape(node.text or "").translate(_SPELLING)
    parts = [_text(child).strip() for child in node]
    match node.tag, parts:
        case "mfrac", [above, below]:
            return f"{_grouped(above, ' [+−] | / ')} / {_grouped(below, '[ /+−]|[)][(]')}"
        case "msqrt", _:
            return "√" + _grouped(_row(node), r"[^\w.]")
        case "mroot", [base, index]:
            return _ROOTS.get(index, _raised(index) + "√") + _grouped(base, r"[^\w.]")
        case "msub" | "munder", [base, below]:
            return base + _lowered(below)
        case "msup", [base, above]:
            return base + _raised(above)
        case "msubsup" | "munderover", [base, below, above]:
            return base + _lowered(below) + _raised(above)
    return _row(node)


def _row(node: Element) -> str:
    text, previous = "", ""
    for child in node:
        piece = _text(child)
        follows_value = bool(text) and text[-1] not in " ([" and previous != "sign"
        if piece in _RELATIONS or (piece in ("+", "−") and follows_value):
            piece = f" {piece} "
        elif previous in ("msub", "msubsup", "mfrac") and piece[:1].isalnum():
            piece = f" {piece}"
        elif child.tag == "mfrac" and follows_value and text[-1] not in "−|⌈":
            piece = f" ({piece})"
        if previous == "mfrac" and piece.strip()[:1] not in ("", *"+−)],.|⌉", *_RELATIONS):
            text += " ·" if piece.startswith(" ") else " · "
        text += piece
        previous = previous if child.tag == "mspace" else "sign" if piece in ("+", "−") else child.tag
    return text


def _grouped(text: str, needs_brackets: str) -> str:
    outside = text
    while (shorter := re.sub(r"\([^()]*\)", "\0", outside)) != outside:
        outside = shorter
    return f"({text})" if re.search(needs_brackets, outside.replace("\0\0", ")(").replace("\0", "x")) else text


def _raised(text: str) -> str:
    if text in ("∘", "′"):
        return text.replace("∘", "°")
    if re.fullmatch(r"−?[0-9]+", text):
        return text.replace("−", "-").translate(SUPERSCRIPTS)
    return "^" + _grouped(text, r"[^\w.]")


def _lowered(text: str) -> str:
    return text.translate(_SUBSCRIPTS) if text.isdigit() else "_" + text.replace(" ", "")
