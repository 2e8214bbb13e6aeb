"""Arithmetic as students write it, with implied products, becomes a formula's tree."""

from collections.abc import Sequence

from grader.formula.functions import ARGUMENT_COUNTS
from grader.formula.tree import Apply, Constant, Node
from grader.marking.verdict import UnreadableError
from grader.units import NO_UNIT, Quantity

Token = Node | str
"""A number or a symbol; or else an operator, a bracket, a comma or a function's name."""

MAX_TOKENS = 200
MAX_DEPTH = 25
TOO_LONG = "It is too long or too deeply nested. Simplify it."


def constant(value: float) -> Constant:
    return Constant(Quantity(value, NO_UNIT))


def ends_operand(token: Token) -> bool:
    return not isinstance(token, str) or token == ")"


def parse_tokens(tokens: Sequence[Token], *, wide_division: bool = False) -> Node:
    """`a/bc` is `(a/b)*c`, as on a calculator. With `wide_division` it is `a/(b*c)`, as in some handwriting."""
    if len(tokens) > MAX_TOKENS:
        raise UnreadableError(TOO_LONG)
    parser = _Parser(list(reversed(tokens)), wide_division)
    node = parser.sum()
    if parser.waiting:
        raise _misplaced(parser.waiting[-1])
    return node


def _misplaced(token: Token | None) -> UnreadableError:
    if token == ")":
        return UnreadableError("Its brackets do not match, or one is empty.")
    if isinstance(token, str):
        return UnreadableError(f"A '{token}' is out of place.")
    return UnreadableError("It is incomplete: an operator, a value or a bracket is missing.")


class _Parser:
    def __init__(self, waiting: list[Token], wide_division: bool) -> None:
        self.waiting, self.wide_division, self.depth = waiting, wide_division, 0

    def take(self, *signs: str) -> str:
        if self.waiting and isinstance(token := self.waiting[-1], str) and token in signs:
            self.waiting.pop()
            return token
        return ""

    def at_operand(self) -> bool:
        token = self.waiting[-1] if self.waiting else ""
        return not isinstance(token, str) or token == "(" or token in ARGUMENT_COUNTS

    def sum(self) -> Node:
        node = self.product()
        while sign := self.take("+", "-"):
            node = Apply(sign, (node, self.product()))
        return node

    def product(self) -> Node:
        node = self.signed()
        while (sign := self.take("*", "/")) or self.at_operand():
            factor = self.signed()
            while sign == "/" and self.wide_division and self.at_operand():
                factor = Apply("*", (factor, self.power()))
            node = Apply(sign or "*", (node, factor))
        return node

    def signed(self) -> Node:
        return Apply("neg", (self.power(),)) if self.take("+", "-") == "-" else self.power()

    def power(self) -> Node:
        self.depth += 1
        if self.depth > MAX_DEPTH:
            raise UnreadableError(TOO_LONG)
        node = self.operand()
        if self.take("^"):
            node = Apply("**", (node, self.signed()))
        self.depth -= 1
        return node

    def operand(self) -> Node:
        if not self.at_operand():
            raise _misplaced(self.waiting[-1] if self.waiting else None)
        token = self.waiting.pop()
        if not isinstance(token, str):
            return token
        return self.closed(self.sum()) if token == "(" else self.call(token)

    def closed(self, node: Node) -> Node:
        if not self.take(")"):
            raise _misplaced(self.waiting[-1] if self.waiting else ")")
        return node

    def call(self, function: str) -> Node:
        """`sqrt(a)`, `sqrt a`, `min(a, b)` or `cos^2 a`."""
        power = self.power_of_function() if self.take("^") else None
        if self.take("("):
            arguments = [self.sum()]
            while self.take(","):
                arguments.append(self.sum())
            self.closed(arguments[-1])
        else:
            arguments = [self.power()]
        least, most = ARGUMENT_COUNTS[function]
        if not least <= len(arguments) <= most:
            raise UnreadableError(f"{function} has the wrong number of values in its brackets.")
        node = Apply(function, tuple(arguments))
        return Apply("**", (node, power)) if power else node

    def power_of_function(self) -> Node:
        power = self.power()
        if not isinstance(power, Constant):  # tan^-1 is not a power.
            raise UnreadableError("Write an inverse function as asin, acos or atan.")
        return power
