"""Text as LaTeX that prints exactly that text, with pdflatex and the Latin Modern fonts alone."""

import re
import unicodedata
from functools import cache

from grader.notation.maths import checked_maths
from grader.notation.symbols import GREEK
from grader.render.maths_tree import latex_of, parse_maths
from grader.render.text import BREAK, scripts

_SPECIAL = str.maketrans(
    {sign: "\\" + sign for sign in "&%$#_{}"}
    | {"\\": r"\textbackslash{}", "^": r"\textasciicircum{}", "~": r"\textasciitilde{}"}
    | {"'": r"\textquotesingle{}", "`": r"\textasciigrave{}", '"': r"\textquotedbl{}", "[": "{[}", "]": "{]}"}
)
_LIGATURE = re.compile(r"([-<>,‘’])(?=\1)|([!?])(?=‘)")
_LEVELS = {0: "{}", 1: r"\textsuperscript{{{}}}", -1: r"\textsubscript{{{}}}"}

_AS_TYPED = frozenset(
    "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõöøùúûüýþÿ"
    "ĂăĄąĆćČčĎďĚěĘęĞğİıĹĺĽľŁłŃńŇňŊŋŐőŒœŔŕŘřŚśŠšŞşŤťŢţŰűŮůŸŹźŽžŻż"
    "‘’“”„‚«»‹›–—¡¿£§°±÷µ©®™€½¼¾•…†‡‰ºª¢¥¬¶´"
)
_VIETNAMESE = dict(
    zip(
        "ỶỷỴỵĐđÀÁÃẢẠÂẦẤẪẨẬĂẰẮẴẲẶÈÉẼẺẸÊỀẾỄỂỆÌÍĨỈàáãảạâầấẫẩậăằắẵẳặèéẽẻẹêềếễểệìíĩỉ"
        "ỊÒÓÕỎỌÔỒỐỖỔỘƠỜỚỠỞỢÙÚŨỦỤƯỪỨỮỬỰỲÝỸịòóõỏọôồốỗổộơờớỡởợùúũủụưừứữửựỳýỹ",
        (*range(26, 32), *range(128, 256)),
        strict=True,
    )
)
"""Each letter's place in the T5 fonts, which lmodern has even where LaTeX's Vietnamese support is not installed."""
_ACCENTS = {
    "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=", "\u0306": "u", "\u0307": ".",
    "\u0308": '"', "\u030a": "r", "\u030b": "H", "\u030c": "v", "\u0323": "d", "\u0326": "textcommabelow",
    "\u0327": "c", "\u0328": "k", "\u0331": "b",
}  # fmt: skip
_SIGNS = {letter: rf"\{name}" for name, letter in GREEK.items()} | {
    "φ": r"\varphi", "ϕ": r"\phi", "ε": r"\varepsilon", "−": "-", "≤": r"\le", "≥": r"\ge", "≈": r"\approx",
    "≠": r"\ne", "∞": r"\infty", "→": r"\to", "←": r"\leftarrow", "√": r"\surd", "⋅": r"\cdot", "∆": r"\Delta",
    "′": "{}'", "″": "{}''", "⌀": r"\oslash", "·": r"\cdot", "×": r"\times",
}  # fmt: skip
_OTHERS = {
    "\u00a0": "~", "\u202f": r"\unitspace{}", "\u2009": r"\unitspace{}", "\u2002": " ", "\u2003": " ", "\u3000": " ",
    BREAK: r"\allowbreak{}", "‐": "-", "‑": r"\mbox{-}", "ʻ": "‘", "ʼ": "’",
}  # fmt: skip
_FRAGILE_SCRIPT = re.compile(r"[_^] *[\\']|'")


def latex_text(text: str) -> str:
    """ASCII is made safe here. Other characters are left for `spelling`."""
    runs = (_LEVELS[level].format(run.translate(_SPECIAL)) for run, level in scripts(text))
    return _LIGATURE.sub(r"\g<0>\\kern0pt{}", "".join(runs))


def latex_maths(latex: str) -> str:
    """The whitelist allows a few scripts that TeX does not, such as x^\\sqrt2 and x^2'. Braces mend them."""
    latex = checked_maths(latex)
    return latex_of(parse_maths(latex)) if _FRAGILE_SCRIPT.search(latex) else latex


@cache
def spelling(character: str) -> str | None:
    """The LaTeX for a character outside ASCII, or None if the fonts do not have it."""
    if character in _AS_TYPED:
        return character
    if character in _VIETNAMESE:
        return rf"\vietnamese{{{_VIETNAMESE[character]}}}"
    if character in _SIGNS:
        return rf"\ensuremath{{{{{_SIGNS[character]}}}}}"
    letter, *marks = list(unicodedata.normalize("NFD", character))
    if letter.isascii() and letter.isalpha() and len(marks) == 1 and marks[0] in _ACCENTS:
        dotless = letter in "ij" and unicodedata.combining(marks[0]) == unicodedata.combining("\u0301")
        base = "\\" * dotless + letter
        return rf"\copiesas{{{ord(character):04X}}}{{\{_ACCENTS[marks[0]]}{{{base}}}}}"
    return _OTHERS.get(character)
