"""Reading a typed formula. It knows the problem's symbols, but never the key."""

import re
from collections.abc import Iterable, Iterator, Mapping
from typing import NamedTuple

from grader.formula import formula_text
from grader.formula.tree import Name, Node, names_in
from grader.marking.arithmetic import Token, constant, ends_operand, parse_tokens
from grader.marking.cleaning import clean
from grader.marking.numerals import Decimals, numeral_at, quoted
from grader.marking.verdict import UnreadableError
from grader.notation.symbols import GREEK

_FUNCTIONS = "sqrt cbrt abs min max sin cos tan asin acos atan exp ln log ceil floor"
_WORDS: dict[str, Token] = {name: name for name in _FUNCTIONS.split()}
_WORDS |= {f"arc{name}": f"a{name}" for name in ("sin", "cos", "tan")} | {"pi": Name("pi")}
_SIGNS = {sign: sign for sign in "+-*/^(),"} | {"×": "*", ".": "*", "[": "(", "]": ")", "√": "sqrt", "∛": "cbrt"}
_GREEK_NAMES = str.maketrans({letter: name for name, letter in GREEK.items()} | {"µ": "mu"})
_TIDYING = (
    (r"_ ?\( ?(\w+) ?\)", r"_\1 "),
    (r"(\^(?:\([^()]*\)|\d))(_\w+)", r"\2\1"),
    (r"\|([^|]+)\|", r" abs(\1)"),
    (r"(?i)pi\(\)", "pi"),
    (r"[ .;]+$", ""),
)
_LETTERS = re.compile(r"[^\W\d]\w*")
_TWO_NUMBERS = re.compile(r"(?<![\w^])\d+ ?$")
_LABEL = re.compile(r" ?(?:[^\W\d][\w ,]*|\|[\w ]+\||abs\([\w ]+\)|[^\W\d]\w*\([\w ,]+\))? ?")
_LEAD_IN = re.compile(r"^(?:\(?\d{0,3}[a-z]\) (?=\w+ ?=)|\[\d{1,3}[a-z]\] ?|(?:ans|answer|formula) ?: ?|so )", re.I)
_SECOND_FORMULA = re.compile(r"\b(?:or|and)\b|;|±", re.IGNORECASE)


class TypedFormula(NamedTuple):
    sides: tuple[Node, ...]
    """One formula, or several that are said to be equal."""
    text: str


class FormulaReader:
    def __init__(self, names: Iterable[str], printed: Mapping[str, str], decimal: Decimals) -> None:
        """`printed` has the LaTeX of any name that the paper prints in another way."""
        self.names, self.decimal = tuple(names), decimal
        self._spellings = _spellings(self.names, printed)
        self._longest = max(map(len, [*self._spellings, *_WORDS]))

    def read(self, typed: str, *, wide_division: bool = False) -> TypedFormula | None:
        """None for a blank. Raises `UnreadableError`."""
        text = clean(typed)
        if not text:
            return None
        if _SECOND_FORMULA.search(text):
            raise UnreadableError("It holds more than one formula. Give one.")
        for pattern, plain in _TIDYING:
            text = re.sub(pattern, plain, text)
        sides = self._claims(_LEAD_IN.sub("", text).replace(":=", "=").split("="), wide_division)
        return TypedFormula(sides, " = ".join(map(formula_text, sides)))

    def _claims(self, sides: list[str], wide_division: bool) -> tuple[Node, ...]:
        """Leaves out a name for the answer, working in other symbols, and a value that follows the formula."""
        if len(sides) > 1 and _LABEL.fullmatch(sides[0]):
            sides = sides[1:]
        elif len(sides) > 1 and _LABEL.fullmatch(sides[-1]):
            sides = sides[:-1]
        if len(sides) > 1 and re.fullmatch(r" ?-?[\d.,]+(?: ?(?:[kMG]?Pa|[kp]si|k?N[ *.-]?m+|mm|rad))? ?", sides[-1]):
            sides = sides[:-1]
        last = parse_tokens(self._tokens(sides[-1]), wide_division=wide_division)
        return (*self._working(sides[:-1], wide_division), last)

    def _working(self, sides: list[str], wide_division: bool) -> Iterator[Node]:
        for side in sides:
            try:
                node = parse_tokens(self._tokens(side), wide_division=wide_division)
            except UnreadableError:
                continue
            if names_in(node):
                yield node

    def _tokens(self, text: str) -> list[Token]:
        tokens: list[Token] = []
        place, has_lists = 0, "min" in text or "max" in text
        while place < len(text):
            sign = text[place]
            follows_value = bool(tokens) and ends_operand(tokens[-1])
            if sign == " ":
                place += 1
            elif sign.isdigit() or (sign == "." and not follows_value):
                # In min(1,2) a comma parts two values, and in r^3.R a point is a product.
                end = text.find(",", place) if has_lists else -1
                numeral = numeral_at(text[:end] if end > 0 else text, place, self.decimal)
                if not numeral or _TWO_NUMBERS.search(text, 0, place):
                    raise UnreadableError("A number in it is malformed, or an operator is missing before one.")
                tokens.append(constant(numeral.value))
                place = numeral.end
            elif letters := _LETTERS.match(text, place):
                is_times = letters[0] in "xX" and follows_value and letters[0] not in self._spellings
                is_times = is_times and bool(re.match(r" ?[\w(√]", text[letters.end() :]))
                tokens += ["*"] if is_times else self._symbols(letters[0])
                place = letters.end()
            elif sign in _SIGNS:
                tokens.append(_SIGNS[sign])
                place += 1
            else:
                raise UnreadableError(f"{quoted(sign)} is not understood in a formula.")
        return tokens

    def _symbols(self, letters: str) -> list[Token]:
        """`2pir_ih` is 2·π·r_i·h. Longer names are tried first."""
        text = letters.translate(_GREEK_NAMES)
        rest: dict[int, list[Token]] = {len(text): []}
        for start in reversed(range(len(text))):
            for end in range(min(len(text), start + self._longest), start, -1):
                if end in rest and (token := self._token(text[start:end])):
                    rest[start] = [token, *rest[end]]
                    break
        if 0 not in rest:
            known = ", ".join(self.names)
            raise UnreadableError(f"{quoted(self._stranger(letters))} is not among the symbols to use: {known}.")
        return rest[0]

    def _token(self, piece: str) -> Token | None:
        # One letter keeps its case, since d and D are different things even where only one of them is given.
        name = self._spellings.get(piece) or (self._spellings.get(piece.lower()) if len(piece) > 1 else None)
        return Name(name) if name else _WORDS.get(piece.lower())

    def _stranger(self, letters: str) -> str:
        """The one unknown letter in a product such as `Rq`, or else the whole word."""
        unknown = [letter for letter in letters if not self._token(letter.translate(_GREEK_NAMES))]
        return unknown[0] if len(unknown) == 1 and letters.isalpha() and len(letters) <= 4 else letters


def _spellings(names: tuple[str, ...], printed: Mapping[str, str]) -> dict[str, str]:
    """Each way to type a name. A loose spelling that could mean two names, or a product of two, means neither."""
    exact = {name: name for name in names}
    for name in names:
        if name in printed and _LETTERS.fullmatch(shown := clean(printed[name]).translate(_GREEK_NAMES)):
            exact[shown] = name if shown not in names or shown in printed else shown
    loose: dict[str, set[str]] = {}
    for spelling, name in exact.items():
        forms = {spelling, re.sub(r"^([A-Za-z]+)(\d+)$", r"\1_\2", spelling)}
        forms.add(re.sub(r"^L_([A-Z])([A-Z])$", r"L_\2\1", spelling))  # A length is the same from either end.
        forms |= {form.replace("_", "") for form in forms}
        for form in forms | {form.lower() for form in forms if len(form) > 1}:
            loose.setdefault(form, set()).add(name)
    products = {a + b for a in exact for b in exact}
    return {form: min(meant) for form, meant in loose.items() if len(meant) == 1 and form not in products} | exact
