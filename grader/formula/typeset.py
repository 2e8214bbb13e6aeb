"""A formula as LaTeX maths, with symbols or with numbers put in."""

import re
from collections.abc import Callable
from dataclasses import dataclass

from grader.formula.tree import CONDITIONS, Apply, Constant, Name, Node
from grader.notation.numbers import quantity_latex
from grader.units import Quantity

Spelling = Callable[[str], str]
"""The LaTeX that stands for a name: its symbol, or its value."""

_SIGNS = {"<=": r"\le", ">=": r"\ge", "==": "=", "!=": r"\ne", "and": r"\text{ and }", "or": r"\text{ or }"}
_NAMED = {"asin": "arcsin", "acos": "arccos", "atan": "arctan", "log": "ln"}
_FENCES = {"abs": ("|", "|"), "ceil": (r"\lceil ", r"\rceil "), "floor": (r"\lfloor ", r"\rfloor ")}
_ROOTS = {2.0: r"\sqrt", 3.0: r"\sqrt[3]", 4.0: r"\sqrt[4]", 5.0: r"\sqrt[5]"}
_PLAIN_NUMBER = re.compile(r"[\d.]+")
_FRACTIONS = (r"\frac", r"\dfrac")


def typeset(node: Node, spell: Spelling) -> str:
    return _Setter(spell).latex(node)


def _fenced(latex: str, left: str = "(", right: str = ")") -> str:
    # Bars always get \left and \right, or a minus after the first would be spaced as a subtraction.
    tall = left == "|" or any(command in latex for command in (*_FRACTIONS, r"\sqrt"))
    return rf"\left{left}{latex}\right{right}" if tall else f"{left}{latex}{right}"


def _is(node: Node, *operators: str) -> bool:
    return isinstance(node, Apply) and node.operator in operators


def _root_index(power: Node) -> float | None:
    match power:
        case Apply("/", (Constant(Quantity(1.0)), Constant(Quantity(index)))):
            return index
        case Constant(Quantity(0.5 | 0.25 as value)):
            return 1 / value
    return None


@dataclass(frozen=True)
class _Setter:
    spell: Spelling
    small: bool = False
    """Inside a fraction or a power, where a simple quotient is set with a slash."""
    raised: bool = False

    def latex(self, node: Node) -> str:
        if isinstance(node, Constant):
            return quantity_latex(node.quantity)
        if isinstance(node, Name):
            return r"\pi" if node.name == "pi" else self.spell(node.name)
        match node.operator, node.operands:
            case "+" | "-" as sign, (a, b):
                return f"{self.latex(a)} {sign} {self.signed(b)}"
            case "neg", (a,):
                return f"-{self.signed(a)}"
            case "*", _:
                return self.product(node)
            case "/", (a, b):
                return self.quotient(a, b)
            case "**", (base, power):
                return self.power(base, power)
            case "sqrt" | "cbrt" as root, (a,):
                return f"{_ROOTS[2 if root == 'sqrt' else 3]}{{{self.latex(a)}}}"
            case fence, (a,) if fence in _FENCES:
                return _fenced(self.latex(a), *_FENCES[fence]).strip()
            case "round_up" | "round_down" as way, (size, step):
                whole = Apply("ceil" if way == "round_up" else "floor", (Apply("/", (size, step)),))
                return self.product(Apply("*", (whole, step)))
            case "if", (test, then, otherwise):
                return rf"{self.latex(then)} \text{{ if }} {self.latex(test)} \text{{, else }} {self.latex(otherwise)}"
            case "not", (a,):
                return rf"\text{{not }} {_fenced(self.latex(a))}"
            case sign, (a, b) if sign in CONDITIONS:
                return f"{self.latex(a)} {_SIGNS.get(sign, sign)} {self.latex(b)}"
        arguments = r",\; ".join(map(self.latex, node.operands))
        return rf"\{_NAMED.get(node.operator, node.operator)}{_fenced(arguments)}"

    def signed(self, node: Node) -> str:
        """What follows a plus or a minus."""
        latex = self.latex(node)
        return _fenced(latex) if _is(node, "+", "-", "if") or latex.startswith("-") else latex

    def is_value(self, node: Node) -> bool:
        """A number that needs brackets beside others, since it has a unit, a sign or a power of ten."""
        if isinstance(node, Apply):
            return False
        latex = self.latex(node)
        return latex[0] in "-0123456789" and not _PLAIN_NUMBER.fullmatch(latex)

    def product(self, node: Node) -> str:
        latex = ""
        for factor in self.factors(node):
            piece = self.latex(factor)
            leading_sign = not latex and _is(factor, "neg")
            loose = _is(factor, "+", "-", "neg", "if") or (_is(factor, "/") and not piece.startswith(_FRACTIONS))
            if (loose and not leading_sign) or self.is_value(factor) or (latex and _PLAIN_NUMBER.fullmatch(piece)):
                piece = _fenced(piece)
            if latex and (piece[0].isdigit() or (piece.startswith(_FRACTIONS) and latex[-1].isdigit())):
                latex += r" \cdot "
            elif latex and not (latex.endswith(")") and piece.startswith("(")):
                latex += r"\,"
            latex += piece
        return latex

    def factors(self, node: Node) -> list[Node]:
        if isinstance(node, Apply) and node.operator == "*":
            return [factor for operand in node.operands for factor in self.factors(operand)]
        return [node]

    def quotient(self, above: Node, below: Node) -> str:
        inner = _Setter(self.spell, small=True, raised=self.raised)
        if self.small and not isinstance(above, Apply) and isinstance(below, Constant) and not self.is_value(below):
            return f"{inner.latex(above)}/{inner.latex(below)}"
        # A fraction inside another would shrink to the size of an exponent.
        command = r"\dfrac" if self.small and not self.raised else r"\frac"
        return f"{command}{{{inner.latex(above)}}}{{{inner.latex(below)}}}"

    def power(self, base: Node, power: Node) -> str:
        if (index := _root_index(power)) in _ROOTS:
            return f"{_ROOTS[index]}{{{self.latex(base)}}}"
        latex = self.latex(base)
        if (isinstance(base, Apply) and base.operator != "abs") or self.is_value(base) or re.search(r"['^]", latex):
            latex = _fenced(latex)
        return f"{latex}^{{{_Setter(self.spell, small=True, raised=True).latex(power)}}}"
