"""Typed text becomes one plain spelling, whichever keyboard, editor or export it came through."""

import html
import re
import unicodedata
from contextlib import suppress

from grader.marking.latex import without_latex
from grader.marking.verdict import UnreadableError

MAX_ANSWER_LENGTH = 500
_MOST_PADDING = 20
"""Spaces and markup do not count towards the length, up to this many times the limit."""

_SUPERSCRIPT = re.compile("[⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻]+")
_SUBSCRIPT = re.compile("[₀-₉ₐ-ₜᵢ-ᵥ]+")
_VULGAR_FRACTION = re.compile(r"(?<=\d)(?=[¼-¾⅐-⅞])")
_BUILT_FRACTION = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹]+)[⁄/]([₀-₉]+)")
_ZERO_AS_DEGREE = re.compile(r"(?<=\d)(?<![^\d.,][1１][0０])(?<!^10)⁰(?![⁰¹²³⁴⁵⁶⁷⁸⁹])")
_LAYOUT_TAG = re.compile(r"</?(?:p|br|div|li|ul|ol)\b[^<>]*>", re.IGNORECASE)
_STYLE_TAG = re.compile(r"</?(?:span|b|i|u|em|strong|font|code)(?: [^<>]*)?>", re.IGNORECASE)
_SCRIPT_TAG = re.compile(r"<(sup|sub)>([^<>]*)</\1>", re.IGNORECASE)
_MISDECODED = {"cp1252": re.compile("[ÂÃÎÏâï][^\0-\x7f]"), "mac_roman": re.compile("‚[àÄÅãâ]|¬[∞∑≤≥†µ∫]|√ó|œ[ÄÑÜ]")}
_QUOTED = re.compile(r"""(["'`]|\*\*?)(.+)\1""")


def _each(signs: dict[str, str]) -> dict[int, str]:
    return {ord(sign): plain for alike, plain in signs.items() for sign in alike}


# These would lose their meaning in Unicode's own normal form, where º is the letter o.
_EARLY = _each({"º˚ᵒ": "°", "″“”„＂": '"', "′‘’´ʹʼ": "'", "¯ˉ": "⁻", "\u2062": "*", "\u2064": " "})
_LATE = _each(
    {
        "‐‑‒–—―−⁃˗➖﹣ー": "-",
        "·⋅∙•∗・": "*",
        "✕✖⨯х": "×",
        "⁄∕÷": "/",
        "∘◦": "°",
        "≈≃≅≐≒": "=",
        "∼": "~",
        "ˆ": "^",
        "μ": "µ",
        "٫": ".",
        "٬": ",",
        "。": ".",
        "→⇒⟶⟹➔∴": " so ",
        "✓✔☑□∎": " ",
        "⌀Øø∅": " dia ",
        "{": "(",
        "}": ")",
    }
)


def clean(typed: str) -> str:
    """The text with ASCII digits and signs, powers after ^, and single spaces. It is empty for a blank answer."""
    text = typed.replace("_x000D_", " ").strip()  # How a workbook writes a carriage return.
    if len(text) <= _MOST_PADDING * MAX_ANSWER_LENGTH:
        text = _without_html(text) if "<" in text or "&" in text else text
        text = " ".join((text if text.isascii() else _redecoded(text)).split())
    if len(text) > MAX_ANSWER_LENGTH:
        raise UnreadableError(f"It is over {MAX_ANSWER_LENGTH} characters long. Give only the answer.")
    if "\\" in text or "$" in text or "{" in text:
        text = without_latex(text)
    if not text.isascii() or not text.isprintable() or "{" in text or "}" in text:
        text = _plain_characters(text)
    text = " ".join(text.split())
    if quoted := _QUOTED.fullmatch(text.removeprefix("=")):
        text = quoted[2]
    text = text.replace("**", "^").replace("''", '"').replace("->", " so ").replace("=>", " so ")
    return " ".join(text.lstrip("'").split())


def _without_html(text: str) -> str:
    text = _SCRIPT_TAG.sub(lambda tag: f"^({tag[2]})" if tag[1].lower() == "sup" else f"_{tag[2]}", text)
    text = _STYLE_TAG.sub("", _LAYOUT_TAG.sub(" ", text))
    return re.sub(r"&#?\w{1,12};", lambda entity: html.unescape(entity[0]), text)


def _redecoded(text: str) -> str:
    """Undo UTF-8 that was read as a Windows or Mac code page, perhaps twice: `Â°` was `°`."""
    for codec, sign in (*_MISDECODED.items(), ("cp1252", _MISDECODED["cp1252"])):
        if sign.search(text):
            with suppress(UnicodeError):
                text = b"".join(c.encode("latin-1" if c < "\xa0" else codec) for c in text).decode()
    # What is left where the text was tidied, or added to, after it was misdecoded.
    return re.sub(r"Â(?=[\s\xa0-\xbf]|$)", "", text)


def _plain_characters(text: str) -> str:
    text = _ZERO_AS_DEGREE.sub("°", text.translate(_EARLY))
    text = _BUILT_FRACTION.sub(lambda parts: " " + unicodedata.normalize("NFKC", f"{parts[1]}/{parts[2]}"), text)
    text = _SUPERSCRIPT.sub(r"^(\g<0>)", text).replace("^^(", "^(")
    text = _VULGAR_FRACTION.sub(" ", _SUBSCRIPT.sub(r"_\g<0>", text))
    text = unicodedata.normalize("NFKC", text).translate(_LATE)
    return text if text.isascii() and text.isprintable() else "".join(map(_visible, text))


def _visible(character: str) -> str:
    category = unicodedata.category(character)
    if category == "Nd":
        return str(unicodedata.digit(character))
    if category in ("Cc", "Cs"):
        return " " if category == "Cc" else "\ufffd"
    return "" if category == "Cf" or character in "\ufe0e\ufe0f\u034f" else character
