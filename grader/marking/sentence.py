"""The values in a short text, once it is plain that the words around them do not change what they mean."""

import re
from itertools import pairwise

from grader.marking.numerals import quoted
from grader.marking.values import Asking, Exactness, Value, value_at
from grader.marking.verdict import UnreadableError

MOST_VALUES = 6

_NO_NUMBER = "It holds no number."
_MONTH = r"(?:jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]{0,6}"
_REFUSED = (
    (
        rf"#(?:name|value|ref|div|num|n/a|null|error|spill|#)|^\d{{1,2}}[-/ .]+{_MONTH}(?:[-/ ]\d+)?$"
        rf"|^{_MONTH}[-/ ]\d+(?:,? \d{{4}})?$|^\d{{4}}([-/])\d\d?\1\d\d?\b|^\d\d?([-/.])\d\d?\2(?:19|20)\d\d\b"
        r"|^\d\d?/\d\d?/\d\d?$",
        "A spreadsheet seems to have turned it into a date or an error.",
    ),
    (r"\ufffd|\?\d|\\|~~", "Some of its characters were lost or are not understood."),
    (r"±|∓|\+ ?/? ?-|plus or minus|\bbetween\b|\d ?~ ?\d|\d[^\d=]*\.{2,} ?\d", "It is a range. Give one value."),
    (
        r"[<>≤≥≦≧⩽⩾≪≫]|\b(?:than|at (?:least|most)|(?<!round )(?<!rounded )(?<!rounds )(?<!rounding )up ?to)\b",
        "It is an inequality. Give one value.",
    ),
    (
        r"≠|!=|=/=|¬|n't\b|\b(?:not|never|nor|neither|cannot|isnt|wrong|except|nicht|pas)\b|\bno\b(?!\.| of)"
        r"|thing but\b",
        "It says what the answer is not. Give one value.",
    ),
    (r"∞|\b(?:nan|inf|infinity|infinite|undefined)\b", "It has no finite value."),
)  # fmt: skip
_ANY_REFUSED = re.compile("|".join(pattern for pattern, _ in _REFUSED), re.IGNORECASE)
_CHANGES_VALUE = re.compile(
    r"""\b(?:less|more|over|under|above|below|beyond|exceeds?|exceeding|within|half|halved|twice|double[ds]?|triple
    |third|quarter|times|plus|minus|negative|neg|ve|root|squared?|cubed?|divided|multiplied|inverse|reciprocal|hundreds?
    |thousands?|millions?|billions?|kilo|mega|giga|milli|micro|sin|cos|tan|log|ln|exp|abs|either|or(?!\ so\b)
    |unlike|power\ of|zero|(?:two|three|four|five|six|seven|eight|nine|ten|eleven|twelve|[a-z]+teen
    |(?:twen|thir|for|fif|six|seven|eigh|nine)ty)(?!\ [a-z]{2,}s\b)|[xe]\d{1,4}\b(?!\ ?[=:])|or\d+)\b|[√∛]""",
    re.IGNORECASE | re.VERBOSE,
)
DIRECTION = r"""(?:anti|counter)[- ]?clock[- ]?wise|clock[- ]?wise|c?cw|acw|upwards?|downwards?|opposite
    |compressi(?:on|ve)|[↺↻⟲⟳]"""
_MAY_FOLLOW = re.compile(
    rf"""\ ?(?:{DIRECTION}|in|at|for|on|of|to|is|are|was|as|by|and|or|so|if|with|from|when|about|along|after|because
    |since|which|thus|hence|therefore|then|using|use|say|choose|i\.e|i(?=\ )|approx\w*|roughly|exactly|round\w*|max
    |maximum|min|minimum|each|total|needed|required|shear\w*|stress|torque|twist|tension|dia|diam|diameter|radius|od|id
    |thick\w*|wall|long|length|wide|down|up|answer|ans|govern\w*|control\w*|positive|occur\w*|act(?:s|ing)|applied
    |allow\w*|saving|savings|saved|lighter|reduction|active|effective|outer|inner|outside|inside|relative|w\.?r\.?t
    |would|will|should|must|can|across|through\w*|around|where|deflection|extension|rotation|stock|standard|shaft|wire
    |final|magnitude|stored|transmitted|(?:per|/)\ ?(?:bolt|spring|coil|shaft|key))(?![^\W\d])""",
    re.IGNORECASE | re.VERBOSE,
)
_VALUE_START = re.compile(
    r"(?:[-+] ?)*(?:[(\[√∛π]|(?<![\w.])\.?\d|(?<![^-+ =:~(\[]),\d|(?<!\w)(?:pi\b|sqrt|cbrt))", re.I
)
_PART_LABEL = re.compile(
    r"^(?:(?:part|q|question|problem) ?\d{1,3}[a-z]?[.:)]|\[\d{1,3}[a-z]{1,2}\]"
    r"|\(?\d{1,3}[a-f](?:[):]|\.(?= ))|\d\d?\([a-z]\)|1?\d\)) ?(?=\S)",
    re.IGNORECASE,
)
_FIGURES = r"(?:(?:rounded |correct )?to )?\d ?(?:s\.? ?f|d\.? ?p|sig\w*\.? ?fig\w*|decimal places?)\b\.?"
_FIGURES_REMARK = re.compile(rf" ?\({_FIGURES}\)|(?<=[ (]){_FIGURES}", re.IGNORECASE)
_NUMBERED_THING = re.compile(
    r"\b(shaft|rod|spring|segment|section|gear|circle|tube|material) ([1-4])"
    r"(?= ?(?:$|[):=]|[.,](?! ?\d)|is\b|governs))",
    re.IGNORECASE,
)
_POINT_AS_TIMES = re.compile(r"(\d[.,]\d+)\.(?=10\^)")
_SPOKEN_SIGN = re.compile(r"(?:^|(?<=[=:])|(?<=[=:] )|(?<=\bis ))(?:minus|negative) ?(?=\.?\d)", re.IGNORECASE)
_NOT_WORKING = re.compile(r"[;:]|, |\b(?:or|and|so|but)\b", re.IGNORECASE)
_ENDS_IN_WORD = re.compile(r"[\w%°)] [^\W\d]\w* ?$")
_PRODUCT_OF_QUANTITIES = re.compile(
    r"\d ?[A-Za-z][\w^/]*(?:\)? ?[*×/] ?\(?| x |\) ?\()\d[\d.,]* ?[A-Za-z][\w^/]*\)? ?$"
)
_NUMBER_WORDS = """zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
    seventeen eighteen nineteen twenty""".split()  # noqa: SIM905
_SPOKEN_NUMBER = re.compile(rf"(?:\w+ ?= ?)?({'|'.join(_NUMBER_WORDS)})( [a-z]+s)?\.?", re.IGNORECASE)


def find_values(text: str, asking: Asking) -> tuple[list[Value], list[str]]:
    """The values in cleaned text, and the words before, between and after them."""
    if _ANY_REFUSED.search(text):
        reason = next(reason for pattern, reason in _REFUSED if re.search(pattern, text, re.IGNORECASE))
        raise UnreadableError(_NO_NUMBER if re.fullmatch(r"[A-Za-z ',.!?]+", text) else reason)
    text = _FIGURES_REMARK.sub("", _SPOKEN_SIGN.sub("-", _PART_LABEL.sub("", text.removeprefix("* "))))
    text = re.sub(r"\^ ?[o°]", "°", text) if "^" in text else text
    if len(re.findall(r"(?<![\w.,^(-])\d", text)) > 1:
        text = _NUMBERED_THING.sub(r"\1\2", text)
    text = _POINT_AS_TIMES.sub(r"\1×", text.replace(" @ ", " at "))
    if spoken := _SPOKEN_NUMBER.fullmatch(text):
        number = _NUMBER_WORDS.index(spoken[1].lower())
        text = f"{number}{spoken[2] or ''}" if asking.exactness is Exactness.COUNT or not number else text
    if text.count("(") + text.count("[") > text.count(")") + text.count("]"):
        raise UnreadableError("A bracket in it is never closed.")
    *earlier, last = text.split("=")
    if len(earlier) > 2 * MOST_VALUES:
        raise UnreadableError("It holds too much working. Give only the answer.")
    values, gaps = _scan("=".join([*("" if _is_working(side, asking) else side for side in earlier), last]), asking)
    if not values:
        raise UnreadableError(_NO_NUMBER)
    return values, gaps


def _is_working(side: str, asking: Asking) -> bool:
    """Whether what stands before an equals sign is a formula, such as `16T/(pi d^3)`, and so claims no value."""
    if _PRODUCT_OF_QUANTITIES.search(side):
        return not _NOT_WORKING.search(side)
    if not _VALUE_START.search(side) or not re.search(r"[-+*/^×(√]", side):
        return False
    try:
        _scan(side, asking)
    except UnreadableError:
        return not (_ENDS_IN_WORD.search(side) or _NOT_WORKING.search(side))
    return False


def _scan(text: str, asking: Asking) -> tuple[list[Value], list[str]]:
    values: list[Value] = []
    gaps: list[str] = []
    place = end = 0
    while start := _VALUE_START.search(text, place):
        value = value_at(text, start.start(), asking)
        if not value:
            place = start.start() + 1
            continue
        if len(values) == MOST_VALUES:
            raise UnreadableError("It holds several values. Give one.")
        gaps.append(text[end : value.start])
        values.append(value)
        place = end = value.end
    gaps.append(text[end:])
    for index, (value, following) in enumerate(pairwise(values), 1):
        if gaps[index].strip() == "/" and value.unit and following.unit and value.unit != following.unit:
            gaps[index] = ", "  # One value in two units: "75.5 MPa / 10.95 ksi".
    for index, value in enumerate(values):
        _check_before(gaps[index], text[value.start], first=not index)
        _check_after(gaps[index + 1], value, last=index == len(values) - 1)
    for index, gap in enumerate(gaps if values else ()):
        word = _CHANGES_VALUE.search(gap)
        if word and not (0 < index < len(values) and gap.strip(" ,.([").lower() == "or"):
            raise UnreadableError(f"The word {quoted(word[0])} leaves its value in doubt. Give one number.")
    return values, gaps


def _check_before(gap: str, opening: str, first: bool) -> None:
    before = gap.rstrip(" ([")
    if opening in "-+" and not first and not before.strip("."):
        raise UnreadableError("It is a range or an unfinished sum. Give one value.")
    joined = gap[-1:].isalnum() or (gap.endswith((".", ",") if first else ".") and opening.isdigit())
    stray_sign = before and not (before[-1].isalnum() or before[-1] in "=:,;~.)]'\"")
    if joined or stray_sign or (first and gap.startswith("-")) or re.search(r"(?<!\w)x$", before, re.IGNORECASE):
        raise UnreadableError(f"{quoted(gap.strip()[-12:])} before the number is not understood.")


def _check_after(gap: str, value: Value, last: bool) -> None:
    if not gap or _MAY_FOLLOW.match(gap):
        return
    if word := re.match(r"(?! - )[ .]?(?:[-*/×] ?)?(?:per )?([^\W\d_]+)", gap):
        if word[1] in ("k", "K", "M") and value.unit is None:
            raise UnreadableError(f"{quoted(word[1])} could be a multiple or a unit. Write the unit in full.")
        raise UnreadableError(f"{quoted(word[1])} is not a known unit.")
    aside = re.match(r" ?[(\[] ?([^\W\d_]+)", gap)
    if aside and value.unit is None and last and not _MAY_FOLLOW.match(gap, aside.start(1)):
        raise UnreadableError(f"{quoted(aside[1])} is not a known unit.")
    if re.match(r"[.,]?\d|_", gap) or re.search(r"[^\w ,.;:=~()\[\]!?'\"/*^↺↻⟲⟳-]|-(?! ?[^\W\d])|^ ?[/*^]", gap):
        raise UnreadableError(f"{quoted(gap.strip(), 12)} after the number is not understood.")
