"""Plain text made ready for either engine."""

import re
import unicodedata
from collections.abc import Iterable

BREAK = "\u200b"
LONGEST_WORD = 40

_INVISIBLE = re.compile("[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060-\u2069\ufe00-\ufe0f\ufeff]")
_SPACE = re.compile("[\t-\r \x85\u2028\u2029]+")
_CONTROL = re.compile("[\0-\x1f\x7f-\x9f\ud800-\udfff]")
_LONG_WORD = re.compile(f"[^ ]{{{LONGEST_WORD},}}")
_OPENING_QUOTE = re.compile(r"""(?<![^\s(\[])["'](?=\w)""")
_SCRIPT = re.compile("([⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+|[₀-₉]+)")


def tidy(text: str) -> str:
    """On one line, with accents joined to their letters, and with places to break a word as long as a line."""
    text = _SPACE.sub(" ", _INVISIBLE.sub("", unicodedata.normalize("NFC", text)))
    text = _CONTROL.sub(lambda found: code_point(found[0]), text)
    return _LONG_WORD.sub(lambda word: BREAK.join(re.findall(".{1,8}", word[0])), text)


def curled(text: str) -> str:
    """An author's straight quotes as a printer's. After a digit, a quote is a foot or an inch mark, and stays."""
    text = _OPENING_QUOTE.sub(lambda quote: "“" if quote[0] == '"' else "‘", text)
    return re.sub(r"(?<!\d)'", "’", re.sub(r'(?<!\d)"', "”", text))


def scripts(text: str) -> Iterable[tuple[str, int]]:
    """Runs of text, each with its level: 1 for the digits of mm⁴, -1 for those of d₁, and 0 for the rest."""
    for place, run in enumerate(_SCRIPT.split(text)):
        if place % 2:
            yield unicodedata.normalize("NFKC", run), -1 if "₀" <= run[0] <= "₉" else 1
        elif run:
            yield run, 0


def code_point(character: str) -> str:
    """What is printed in place of a character that cannot be."""
    return f"[U+{ord(character):04X}]"
