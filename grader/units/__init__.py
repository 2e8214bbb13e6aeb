"""Units at the edges; SI inside. This reads what authors write. `grader.marking` reads what students type."""

from grader.units.dimension import Dimension
from grader.units.quantity import NO_UNIT, NUMBER, Quantity, System, Unit, parse_quantity, parse_unit
from grader.units.tolerance import DEFAULT_TOLERANCE, EXACT, Tolerance, parse_tolerance

__all__ = [
    "DEFAULT_TOLERANCE",
    "EXACT",
    "NO_UNIT",
    "NUMBER",
    "Dimension",
    "Quantity",
    "System",
    "Tolerance",
    "Unit",
    "parse_quantity",
    "parse_tolerance",
    "parse_unit",
]
