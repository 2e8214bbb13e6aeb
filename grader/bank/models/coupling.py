"""The `[coupling]` table."""

from pydantic import Field

from grader.bank.models.base import Count, Length, Model, Modulus, Torque, ValueOf, for_each
from grader.bank.models.hints import Hints
from grader.files.schema import Table
from grader.mechanics.arrays import Array
from grader.mechanics.coupling import BoltCircle, shaft_shear, solve_coupling
from grader.units import Dimension
from grader.units.dimension import FORCE, STRESS, TORQUE

_OF_A_CIRCLE = {"bolt_force": FORCE, "bolt_shear": STRESS, "torque": TORQUE}


class CircleTable(Table):
    radius: Length
    count: Count
    bolt_diameter: Length
    G: Modulus | None = None


class CouplingModel(Model):
    table = "coupling"

    torque: Torque
    circles: tuple[CircleTable, ...] = Field(min_length=1, max_length=4)
    shaft_diameter: Length | None = None
    figure: Hints = Hints()

    def result_dimensions(self) -> dict[str, Dimension]:
        of_shaft = {"shaft_shear": STRESS} if self.shaft_diameter else {}
        return for_each(range(len(self.circles)), _OF_A_CIRCLE) | of_shaft

    def results(self, value: ValueOf) -> dict[str, Array]:
        circles = tuple(
            BoltCircle(value(c.radius), value(c.count), value(c.bolt_diameter), value(c.G) if c.G else None)
            for c in self.circles
        )
        solution = solve_coupling(circles, value(self.torque))
        results = {f"{name}.{i}": each for name in _OF_A_CIRCLE for i, each in enumerate(getattr(solution, name))}
        if self.shaft_diameter:
            results["shaft_shear"] = shaft_shear(circles, value(self.shaft_diameter), value(self.torque))
        return results
