"""An author's formula becomes a tree. Python's `ast` reads it, and only arithmetic is let through."""

import ast
import keyword
import math
import re
import warnings
from functools import lru_cache, reduce

from grader.errors import InputError, suggest
from grader.formula.functions import ARGUMENT_COUNTS, FUNCTIONS
from grader.formula.tree import Apply, Constant, Formula, Name, Node
from grader.units import NO_UNIT, NUMBER, Quantity, parse_quantity

MAX_FORMULA_LENGTH = 1000
MAX_FORMULA_DEPTH = 50

_OPERATORS: dict[type, str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: "*",
    ast.Div: "/",
    ast.Pow: "**",
    ast.Lt: "<",
    ast.LtE: "<=",
    ast.Gt: ">",
    ast.GtE: ">=",
    ast.Eq: "==",
    ast.NotEq: "!=",
    ast.And: "and",
    ast.Or: "or",
    ast.USub: "neg",
    ast.Not: "not",
}
_SPELLING = str.maketrans({"^": "**", "−": "-", "×": "*", "·": "*", "π": "pi", "\n": " ", "\u00a0": " "})
_LONE_QUANTITY = re.compile(rf"(?>{NUMBER})\s*(?!if |and |or )[A-Za-z%µμ°].*")


def check_name(name: str) -> str:
    """The name of a given, a step or a material."""
    if not re.fullmatch(r"[A-Za-z][A-Za-z0-9_]{0,39}", name):
        raise InputError(f"'{name[:60]}' cannot be a name. Start with a letter, and use only letters, digits and _.")
    if name == "pi" or name in FUNCTIONS or keyword.iskeyword(name):
        raise InputError(f"'{name}' already means something in formulas. Choose another name, such as '{name}_1'.")
    return name


@lru_cache(maxsize=4096)
def parse_formula(text: str) -> Formula:
    """Read a formula such as `T * (d / 2) / J`. A quantity stands alone (`2 mm`) or in quotes (`t > '2 mm'`)."""
    if len(text) > MAX_FORMULA_LENGTH:
        raise InputError(f"the formula is over {MAX_FORMULA_LENGTH} characters long. Split it into steps.")
    if _LONE_QUANTITY.fullmatch(text.strip().replace("−", "-")):
        try:
            return Formula(text, Constant(parse_quantity(text)))
        except InputError as error:
            raise InputError(f"{error} If '{text}' is a product, write it with *.") from error
    # Python has no `max_shear.0`, so a numeric attribute is given an underscore, which `_convert` takes off again.
    source = re.sub(r"\b([A-Za-z]\w*)\.(?=\d)", r"\1._", text.translate(_SPELLING)).strip()
    try:
        if "#" in source:
            raise ValueError("a comment would hide the rest of the formula")
        with warnings.catch_warnings(action="ignore"):
            tree = ast.parse(source, mode="eval").body
    except (SyntaxError, ValueError, RecursionError, MemoryError) as error:
        raise InputError(
            f"'{text[:120]}' is not a formula. Check its brackets, write each product with *, "
            "and put a quantity in quotes: t > '2 mm'."
        ) from error
    return Formula(text, _convert(tree, 0))


def _convert(node: ast.expr, depth: int) -> Node:
    if depth > MAX_FORMULA_DEPTH:
        raise InputError(f"the formula is nested more than {MAX_FORMULA_DEPTH} deep. Split it into steps.")

    def apply(operator: str, *operands: ast.expr) -> Node:
        return Apply(operator, tuple(_convert(operand, depth + 1) for operand in operands))

    match node:
        case ast.Constant(value=str(text)):
            return Constant(parse_quantity(text))
        case ast.Constant(value=int(number) | float(number)) if not isinstance(number, bool):
            if not math.isfinite(float(str(number))):
                raise InputError("a number in the formula is too large. Check its exponent.")
            return Constant(Quantity(float(number), NO_UNIT))
        case ast.Name(id=name):
            return Name(name)
        case ast.Attribute(value=ast.Name(id=owner), attr=attribute):
            return Name(f"{owner}.{re.sub('^_(?=[0-9])', '', attribute)}")
        case ast.UnaryOp(op=ast.UAdd(), operand=operand):
            return _convert(operand, depth + 1)
        case ast.UnaryOp(op=op, operand=operand) if type(op) in _OPERATORS:
            return apply(_OPERATORS[type(op)], operand)
        case ast.BinOp(left=left, op=op, right=right) if type(op) in _OPERATORS:
            return apply(_OPERATORS[type(op)], left, right)
        case ast.BoolOp(op=op, values=values):
            return _join(_OPERATORS[type(op)], [_convert(value, depth + len(values)) for value in values])
        case ast.Compare(left=left, ops=ops, comparators=rights) if all(type(op) in _OPERATORS for op in ops):
            depth += len(ops)
            pairs = zip(ops, [left, *rights], rights, strict=False)
            return _join("and", [apply(_OPERATORS[type(op)], a, b) for op, a, b in pairs])
        case ast.IfExp(test=test, body=then, orelse=otherwise):
            return apply("if", test, then, otherwise)
        case ast.Call(func=ast.Name(id=function), args=arguments, keywords=[]):
            _check_call(function, len(arguments))
            return apply(function, *arguments)
    raise InputError(
        "the formula holds something that is not arithmetic. "
        f"Use numbers, names, + - * / **, comparisons and the functions {', '.join(FUNCTIONS)}."
    )


def _join(operator: str, operands: list[Node]) -> Node:
    return reduce(lambda a, b: Apply(operator, (a, b)), operands)


def _check_call(function: str, count: int) -> None:
    if function not in FUNCTIONS:
        raise InputError(f"'{function}' is not a function.{suggest(function, FUNCTIONS, 30)} A product needs its *.")
    least, most = ARGUMENT_COUNTS[function]
    if not least <= count <= most:
        wanted = least if least == most else f"{least} to {most}"
        raise InputError(f"{function}() takes {wanted} value(s), not {count}.")
