"""What a figure may show of a model's inputs. Sizes and values come from givens alone, so no answer can leak."""

import math
import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from grader.bank.models import Input
from grader.bank.models.hints import Hints
from grader.bank.problem import Problem
from grader.bank.schema import Kind
from grader.bank.variants import Variant
from grader.formula import Formula, evaluate
from grader.formula.tree import Apply, Constant, Name, Node, names_in, substitute
from grader.notation.numbers import quantity_text
from grader.notation.prose import as_prose
from grader.units import Quantity
from grader.units.dimension import PLAIN

_NO_BRACES = str.maketrans("", "", "{} ")

Terms = dict[str, float]
"""A sum: the coefficient of each name. A constant term has the empty name."""


class Load(NamedTuple):
    sense: int
    """1 or -1, or 0 if there is nothing to draw."""
    text: str


@dataclass(frozen=True)
class Reading:
    variant: Variant
    hints: Hints

    @property
    def problem(self) -> Problem:
        return self.variant.problem

    def terms(self, formula: Formula | None) -> Terms:
        """Empty unless the input is a plain sum."""
        return _form(self.problem, formula).terms if formula else {}

    def size(self, formula: Formula | None) -> float | None:
        """The input's value, if the student can read it off the givens."""
        if formula is None or not (form := _form(self.problem, formula)).is_given:
            return None
        if form.terms:
            return sum(share * (self.variant.si(name) if name else 1) for name, share in form.terms.items())
        return self.variant.value_of(formula)

    def extent(self, formula: Formula | None) -> float | None:
        """The same, for a size that can be drawn."""
        size = self.size(formula)
        return size if size and 0 < size < math.inf else None

    def value(self, formula: Formula) -> float:
        """The true value, which may be an answer: it can settle an order or a sense, but never a proportion."""
        known = self.size(formula)
        return self.variant.value_of(formula) if known is None else known

    @property
    def signed(self) -> frozenset[str]:
        """The parts whose sign is asked."""
        return frozenset(name for name, part in self.problem.parts.items() if part.signed)

    def is_free_symbol(self, symbol: str) -> bool:
        """Whether the question uses a symbol that stands for no given."""
        return bool(symbol) and symbol not in self.problem.givens and _mentions(self.problem, symbol)

    def ratio(self, part: Formula, whole: Formula, schematic: float) -> float:
        """`part / whole` if the givens alone fix it, as they do for `k * d` over an unknown `d`."""
        above, below = self.size(part), self.extent(whole)
        if above is not None and below and 0 <= above < math.inf:
            return above / below
        forms = _form(self.problem, part), _form(self.problem, whole)
        if not all(form.is_simple for form in forms):
            return schematic
        quotient = Apply("/", tuple(form.root for form in forms))
        names, steps = names_in(quotient), self.problem.steps
        first, second = (
            float(
                evaluate(
                    quotient, {n: trial ** (i + 1) if n in steps else self.variant.si(n) for i, n in enumerate(names)}
                )
            )
            for trial in (1.3, 0.7)
        )
        return first if 0 < first < math.inf and math.isclose(first, second) else schematic

    def single(self, formula: Input | None) -> tuple[str, float] | None:
        """The name and its multiplier, if the input is a multiple of one given or step of its own kind."""
        if formula is None:
            return None
        for terms in (self.terms(formula), _terms(formula.root) or {}):
            if len(terms) == 1 and "" not in terms:
                ((name, multiplier),) = terms.items()
                if self.variant.quantity(name).unit.dimension == formula.dimension:
                    return name, multiplier
        return None

    def name(self, name: str, *, symbol: bool = True) -> str:
        """`d = 20 mm` for a given, without its sign, and the bare symbol for a step."""
        if name in self.hints.hide:
            return ""
        if name in self.problem.steps:
            is_used = name in self.problem.parts or _mentions(self.problem, self.problem.symbol(name))
            return f"${self.problem.symbol(name)}$" * is_used
        quantity = self.variant.quantity(name)
        value = quantity_text(Quantity(abs(quantity.value), quantity.unit))
        return f"${self.problem.symbol(name)}$ = {value}" if symbol else value

    def text(self, formula: Input | None, *, symbol: bool = True) -> str:
        """The label of an input, or nothing if it is not a simple multiple."""
        if not (single := self.single(formula)) or single[0] in self.hints.hide:
            return ""
        name, multiplier = single
        times = Fraction(abs(multiplier)).limit_denominator(12)
        if not math.isclose(times, abs(multiplier)):
            return ""
        if times == 1:
            return self.name(name, symbol=symbol)
        if not self.name(name):
            return ""
        above, below = (str(each) if each > 1 else "" for each in (times.numerator, times.denominator))
        return f"${above}{self.problem.symbol(name)}{'/' * bool(below)}{below}$"

    def radius_name(self, diameter: Input | None) -> str | None:
        """The `r` of a diameter written `2 * r`. `2 * d` is twice another diameter."""
        single = self.single(diameter)
        return single[0] if single and single[1] == 2 and single[0][0] not in "dD" else None

    def load(self, formula: Input, otherwise: str, *, symbol: bool = False) -> Load:
        """The true sense, unless that is itself asked: then it is the sense that counts as positive."""
        single = self.single(formula)
        if self.signed and self.signed & self.problem.depends_on(formula):
            value = single[1] if single else 1.0
        else:
            value = self.value(formula)
        # A given that can be negative is printed as a magnitude, which its symbol does not equal.
        symbol = symbol and not (single and can_be_negative(self.problem, single[0]))
        text = self.text(formula, symbol=symbol) or otherwise
        return Load((value > 0) - (value < 0), text)

    def needs_symbols(self, formulas: Iterable[Input]) -> bool:
        """Values come with their symbols where an answer is a formula, or where another label is a multiple."""
        multiples = any(single and abs(single[1]) != 1 for single in map(self.single, formulas))
        return multiples or any(part.kind is Kind.FORMULA for part in self.problem.parts.values())


def station_text(name: str) -> str:
    """A letter is set as maths, with any number after it as a subscript. A word stays a word."""
    if found := re.fullmatch(r"([A-Za-z])_?([0-9]*)('*)", name):
        return f"${found[1]}{found[2] and f'_{{{found[2]}}}'}{found[3]}$"
    return as_prose(name)


def facts(texts: Mapping[str, str]) -> str:
    """A sentence for each text that is shown."""
    return " ".join(f"{name}: {text}." for name, text in texts.items() if text)


@lru_cache(maxsize=1024)
def _mentions(problem: Problem, symbol: str) -> bool:
    texts = [problem.statement.text, *(part.ask.text for part in problem.parts.values())]
    return any(f"${symbol}$".translate(_NO_BRACES) in text.translate(_NO_BRACES) for text in texts)


@lru_cache(maxsize=1024)
def can_be_negative(problem: Problem, name: str) -> bool:
    given = problem.givens.get(name)
    return given is not None and any(each.value < 0 for choices in given.choices.values() for each in choices)


class _Form(NamedTuple):
    root: Node
    terms: Terms
    is_simple: bool
    is_given: bool


@lru_cache(maxsize=4096)
def _form(problem: Problem, formula: Formula) -> _Form:
    """Steps that are never asked and only restate sizes, as `d_i = d_o - 2*t` does, are written out."""
    restated = {name: problem.steps[name].formula for name in formula.names if name in problem.steps}
    forms = {name: _form(problem, each) for name, each in restated.items() if name not in problem.parts}
    root = substitute(formula.root, {name: form.root for name, form in forms.items() if form.is_simple})
    terms = _terms(root)
    is_simple = terms is not None or _is_scaled(problem, root)
    return _Form(root, terms or {}, is_simple, is_simple and not any(name in problem.steps for name in names_in(root)))


def _terms(node: Node) -> Terms | None:
    if isinstance(node, Constant):
        return {"": node.quantity.si}
    if isinstance(node, Name):
        return None if node.name == "pi" else {node.name: 1.0}
    match node.operator, [_terms(operand) for operand in node.operands]:
        case "neg", [dict(a)]:
            return added([a], -1)
        case "+", [dict(a), dict(b)]:
            return added([a, b])
        case "-", [dict(a), dict(b)]:
            return added([a, added([b], -1)])
        case "*", [dict(a), dict(b)] if [""] in (list(a), list(b)):
            return added([b], a[""]) if list(a) == [""] else added([a], b[""])
        case "/", [dict(a), dict(b)] if list(b) == [""] and b[""]:
            return added([a], 1 / b[""])
    return None


def added(sums: Iterable[Terms], times: float = 1.0) -> Terms:
    total: Terms = {}
    for terms in sums:
        for name, share in terms.items():
            total[name] = total.get(name, 0.0) + share * times
    return {name: round(share, 12) for name, share in total.items() if abs(share) > 1e-12 or not name}


def _is_scaled(problem: Problem, node: Node) -> bool:
    """A product such as `k * d` or `m * z / 2`, in which only one factor has a dimension."""
    if not isinstance(node, Apply) or node.operator not in ("*", "/"):
        return _terms(node) is not None
    a, b = node.operands
    is_number = [all(_is_plain_given(problem, name) for name in names_in(each)) for each in (a, b)]
    return (
        (is_number[1] or (is_number[0] and node.operator == "*")) and _is_scaled(problem, a) and _is_scaled(problem, b)
    )


def _is_plain_given(problem: Problem, name: str) -> bool:
    return name in problem.givens and problem.givens[name].dimension == PLAIN
