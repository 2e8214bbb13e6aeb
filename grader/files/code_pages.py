"""Which legacy code page a file is in.

A class list is nearly all ASCII, with a few names and signs, which is too little for a statistical detector. So each
usual code page is asked whether it gives words that a class list could hold, and the detector has the last word.
"""

import re
from collections.abc import Callable
from itertools import islice

MOST_WORDS = 2000
_WORD = re.compile(rb"(?<![\x40-\x7e])[\x40-\x7e]{0,40}[\x80-\xff][\x40-\x7e\x80-\xff]{0,80}")
_SIGNS = re.compile("[\u00a0°·×±µμπτφθ−–—‘’“”…€№℃]")
_FIGURES_AFTER_A_UNIT = re.compile(r"(?<![A-Za-z]{3})[²³¹º¼½¾](?![a-z])")
_WESTERN = "À-ÖØ-öø-ÿŠšŽžŒœ"
_CENTRAL = "À-ÖØ-öø-ž"
_MOST_ACCENTS_IN_A_ROW = 3


def likeliest_code_page(data: bytes) -> tuple[str, bool]:
    """Its name, and whether every word looks right in it."""
    words = [match[0] for match in islice(_WORD.finditer(data), MOST_WORDS)]
    for page, is_plausible in _PAGES:
        try:
            texts = [_SIGNS.sub(" ", word.decode(page)) for word in words]
        except UnicodeDecodeError:
            continue
        if all(is_plausible(piece) for text in texts for piece in _FIGURES_AFTER_A_UNIT.sub(" ", text).split()):
            return page, True
    from charset_normalizer import from_bytes

    best = from_bytes(b" ".join(words), cp_isolation=[*(page for page, _ in _PAGES), *_RARER_PAGES]).best()
    return (best.encoding if best else "cp1252"), False


def _latin(letters: str) -> Callable[[str], bool]:
    spelling = re.compile(rf"(?:[ -~]|[{letters}]{{1,{_MOST_ACCENTS_IN_A_ROW}}}(?![{letters}]))+")

    def is_plausible(word: str) -> bool:
        has_plain_letter = len(word) == 1 or any(letter.isascii() for letter in word)
        capital_inside = not word.isupper() and any(c.isupper() and not c.isascii() for c in word[1:])
        return bool(spelling.fullmatch(word)) and has_plain_letter and not capital_inside

    return is_plausible


def _cyrillic(word: str) -> bool:
    letters = word.strip("[]_")
    cased = letters.istitle() or letters.islower() or letters.isupper()
    return word.isascii() or (cased and bool(re.fullmatch("[А-яЁёІіЇїЄєЎўҐґЈјЉљЊњЋћЂђЏџ]+", letters)))


def _everyday(page: str, first: int, last: int) -> Callable[[str], bool]:
    """East Asian standards put their everyday characters in one block, whose lead bytes run from `first` to `last`."""

    def is_everyday(code: bytes) -> bool:
        return len(code) == 2 and first <= code[0] <= last

    return lambda word: all(letter.isascii() or is_everyday(letter.encode(page, "ignore")) for letter in word)


_PAGES = (
    ("cp1252", _latin(_WESTERN)),
    ("cp1250", _latin(_CENTRAL)),
    ("mac_roman", _latin(_WESTERN)),
    ("cp1251", _cyrillic),
    ("cp949", _everyday("euc_kr", 0xB0, 0xC8)),
    ("gbk", _everyday("gb2312", 0xB0, 0xF7)),
    ("cp932", _everyday("cp932", 0x81, 0x9F)),
    ("cp950", _everyday("big5", 0xA4, 0xC6)),
)
_RARER_PAGES = ("cp1253", "cp1254", "cp1255", "cp1256", "cp1257", "cp874")
