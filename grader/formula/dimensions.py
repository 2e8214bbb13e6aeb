"""The dimension of a formula, found without evaluating it. A radian counts as a plain number."""

from collections.abc import Mapping
from fractions import Fraction

from grader.errors import InputError, UnsoundError, suggest
from grader.formula.evaluate import evaluate
from grader.formula.functions import OF_PLAIN_NUMBERS
from grader.formula.text import formula_text
from grader.formula.tree import COMPARISONS, CONDITIONS, Apply, Constant, Name, Node, names_in
from grader.units import NO_UNIT, Dimension, Quantity
from grader.units.dimension import PLAIN

Dimensions = Mapping[str, Dimension]

_ZERO = Constant(Quantity(0.0, NO_UNIT))
_ROOTS = {"sqrt": Fraction(1, 2), "cbrt": Fraction(1, 3)}
_LARGEST_POWER = 100


def require_dimension(node: Node, known: Dimensions, wanted: Dimension) -> None:
    found = dimension_of(node, known)
    if node != _ZERO and found != wanted.without_angle:
        mend = "Give it a unit." if isinstance(node, Constant) and found == PLAIN else "Check the formula and the unit."
        raise UnsoundError(f"wrong dimension: '{formula_text(node)}' is {found}, but {wanted} is needed. {mend}")


def dimension_of(node: Node, known: Dimensions) -> Dimension:
    if isinstance(node, Constant):
        return node.quantity.unit.dimension.without_angle
    if isinstance(node, Name):
        if node.name != "pi" and node.name not in known:
            raise InputError(f"'{node.name}' is not a given or an earlier step.{suggest(node.name, known)}")
        return known.get(node.name, PLAIN).without_angle
    match node.operator, node.operands:
        case "if", (test, *branches):
            check_condition(test, known)
            return _shared(node, branches, known)
        case "*", (a, b):
            return dimension_of(a, known) * dimension_of(b, known)
        case "/", (a, b):
            return dimension_of(a, known) / dimension_of(b, known)
        case "**", (base, power):
            return _power(dimension_of(base, known), power, known)
        case root, (a,) if root in _ROOTS:
            return dimension_of(a, known) ** _ROOTS[root]
        case function, (a,) if function in OF_PLAIN_NUMBERS:
            require_dimension(a, known, PLAIN)
            return PLAIN
        case operator, _ if operator in CONDITIONS:
            raise InputError(f"'{formula_text(node)}' is true or false, not a value. Write: a if condition else b.")
    return _shared(node, list(node.operands), known)


def check_condition(node: Node, known: Dimensions) -> None:
    if not isinstance(node, Apply) or node.operator not in CONDITIONS:
        raise InputError(f"'{formula_text(node)}' is not a condition. Compare it with something, as in 'phi < 0.3'.")
    if node.operator in COMPARISONS:
        _shared(node, list(node.operands), known)
    else:
        for operand in node.operands:
            check_condition(operand, known)


def _shared(node: Node, operands: list[Node], known: Dimensions) -> Dimension:
    found = list(dict.fromkeys(dimension_of(operand, known) for operand in operands if operand != _ZERO))
    if len(found) > 1:
        raise UnsoundError(
            f"wrong dimension: '{formula_text(node)}' mixes {found[0]} with {found[1]}. "
            "Check its terms; a constant takes its unit in quotes: '2 mm'."
        )
    return found[0] if found else PLAIN


def _power(base: Dimension, power: Node, known: Dimensions) -> Dimension:
    require_dimension(power, known, PLAIN)
    if base == PLAIN:
        return PLAIN
    if not names_in(power) and abs(value := float(evaluate(power, {}))) <= _LARGEST_POWER:
        exact = Fraction(value).limit_denominator(24)
        if abs(exact - value) < 1e-12:
            return base**exact
    raise UnsoundError(
        f"wrong dimension: {base} needs a simple fixed power such as 4 or (1/3), not {formula_text(power)}."
    )
