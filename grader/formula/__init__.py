"""Formulas: parsed once, then evaluated for a whole class, checked for dimensions and typeset. Never `eval`."""

from grader.formula.dimensions import check_condition, dimension_of, require_dimension
from grader.formula.evaluate import evaluate, largest_term, rounding_margin
from grader.formula.parse import parse_formula
from grader.formula.text import formula_text
from grader.formula.tree import Formula
from grader.formula.typeset import typeset

__all__ = [
    "Formula",
    "check_condition",
    "dimension_of",
    "evaluate",
    "formula_text",
    "largest_term",
    "parse_formula",
    "require_dimension",
    "rounding_margin",
    "typeset",
]
