"""A formula as a person would type it: `2*r^3/(R*d^2)`."""

from grader.formula.tree import COMPARISONS, Apply, Constant, Name, Node

_BINDING = {"if": 0, "or": 1, "and": 2, "not": 3, "+": 5, "-": 5, "*": 6, "/": 6, "neg": 7, "**": 8}
_BINDING |= dict.fromkeys(COMPARISONS, 4)
_TIGHTEST = 9


def binding(node: Node) -> int:
    return _BINDING.get(node.operator, _TIGHTEST) if isinstance(node, Apply) else _TIGHTEST


def formula_text(node: Node) -> str:
    if isinstance(node, Constant):
        return f"'{node.quantity}'" if node.quantity.unit.text else str(node.quantity)
    if isinstance(node, Name):
        return node.name

    def inner(operand: Node, tighter: bool = True) -> str:
        text = formula_text(operand)
        return f"({text})" if binding(operand) < binding(node) + tighter else text

    match node.operator, node.operands:
        case "if", (test, then, otherwise):
            return f"{inner(then)} if {inner(test)} else {inner(otherwise)}"
        case "neg" | "not" as sign, (a,):
            return ("-" if sign == "neg" else "not ") + inner(a)
        case "**", (a, b):
            return f"{inner(a)}^{inner(b)}"
        case operator, (a, b) if operator in _BINDING:
            return inner(a, tighter=False) + (operator if operator in "*/" else f" {operator} ") + inner(b)
    return f"{node.operator}({', '.join(map(formula_text, node.operands))})"
