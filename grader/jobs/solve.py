"""`grader solve`: a model with quantities in place of formulas goes to the reference solver."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.bank.agreement import solve_model
from grader.bank.models import AnnulusModel, CouplingModel, KeyModel, Model, ShaftModel, SpringModel
from grader.errors import InputError, at
from grader.files.schema import parse_json, parse_toml, read_written, validate
from grader.formula import require_dimension
from grader.formula.tree import Constant, walk
from grader.jobs import AnyPath
from grader.units import Dimension, Quantity, System, parse_unit
from grader.units.dimension import ANGLE, FORCE, LENGTH, STIFFNESS, STRESS, TORQUE

_MODELS: dict[str, type[Model]] = {
    each.table: each for each in (ShaftModel, CouplingModel, SpringModel, AnnulusModel, KeyModel)
}
_USUAL_UNITS = {
    ANGLE: ("rad", "rad"),
    TORQUE: ("N*m", "lbf*ft"),
    STRESS: ("MPa", "ksi"),
    FORCE: ("N", "lbf"),
    STIFFNESS: ("N/mm", "lbf/in"),
    LENGTH: ("mm", "in"),
    LENGTH**2: ("mm^2", "in^2"),
    LENGTH**4: ("mm^4", "in^4"),
}
_OF_A_SHAFT = ("rotation", "reaction", "max_shear")


@dataclass(frozen=True)
class Solved:
    model: Model
    results: dict[str, float]
    """In SI, by the names that `agrees` uses: `rotation.A`, `max_shear.0`."""

    def as_json(self) -> dict[str, Any]:
        """Results by station are tables, and those by segment, circle or spring are lists."""
        is_shaft = isinstance(self.model, ShaftModel)
        grouped: dict[str, Any] = {"rotation": {}, "reaction": {}} if is_shaft else {}
        for full_name, value in self.results.items():
            name, _, member = full_name.partition(".")
            if is_shaft and name in ("rotation", "reaction"):
                grouped[name][member] = value
            elif member.isdigit():
                grouped.setdefault(name, []).append(value)
            else:
                grouped[f"total_{name}" if member else name] = value
        return {name: grouped[name] for name in _OF_A_SHAFT} if is_shaft else grouped

    def quantities(self) -> dict[str, Quantity]:
        """In the usual units of the system that the model was written in."""
        nodes = (node for _, formula in self.model.inputs() for node in walk(formula.root))
        is_us = any(isinstance(node, Constant) and node.quantity.unit.text in ("in", "ft") for node in nodes)
        dimensions = self.model.result_dimensions()
        return {
            name: _in_usual_unit(value, dimensions[name], System.US if is_us else System.SI)
            for name, value in self.results.items()
        }


def _in_usual_unit(value: float, dimension: Dimension, system: System) -> Quantity:
    unit = parse_unit(_USUAL_UNITS[dimension][system is System.US])
    return Quantity(value / unit.factor, unit)


def solve(model: AnyPath | Mapping[str, Any]) -> dict[str, Any]:
    """Solve a model file, or the same table as a dict. The results are those of `grader solve --json`, in SI."""
    return (_solve(model) if isinstance(model, Mapping) else solve_file(Path(model))).as_json()


def solve_file(path: Path) -> Solved:
    text = read_written(path)
    with at(path):
        is_json = path.suffix.lower() == ".json" or text.lstrip().startswith("{")
        return _solve(parse_json(text) if is_json else parse_toml(text))


def _solve(data: object) -> Solved:
    """A shaft's keys may stand alone. Any model may stand under its heading, as in a problem file."""
    heading = "shaft"
    if isinstance(data, Mapping) and "step" in data:
        raise InputError("is a problem file. Use `grader show` for it, or give only a model, with quantities.")
    if isinstance(data, Mapping) and len(data) == 1 and set(data) <= set(_MODELS):
        [(heading, data)] = data.items()
    model = validate(_MODELS[heading], data)
    for place, formula in model.inputs():
        with at(place):
            if formula.names:
                raise InputError(f"'{formula.text}' is not a quantity. Write a number and its unit, such as \"50 mm\".")
            require_dimension(formula.root, {}, formula.dimension)
    results = {name: float(value) + 0.0 for name, value in solve_model(model, {}).items()}
    for name, value in results.items():
        if not math.isfinite(value):
            raise InputError(f"{name} is too large to compute. Check the model's units and powers of ten.")
    return Solved(model, results)
