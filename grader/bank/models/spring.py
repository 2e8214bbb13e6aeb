"""The `[spring]` table: one helical spring, or several in series or in parallel."""

from pydantic import Field

from grader.bank.models.base import Angle, Count, Force, Length, Model, Modulus, ValueOf, for_each
from grader.bank.models.hints import SpringHints
from grader.files.schema import Table
from grader.mechanics.arrays import Array
from grader.mechanics.spring import Arrangement, Helix, solve_springs
from grader.units import Dimension
from grader.units.dimension import ANGLE, FORCE, LENGTH, STIFFNESS, STRESS, TORQUE

_OF_THE_WHOLE = {"load": FORCE, "deflection": LENGTH, "stiffness": STIFFNESS, "energy": TORQUE}
_OF_A_SPRING = (
    _OF_THE_WHOLE
    | {"end_rotation": ANGLE, "wire_torque": TORQUE, "wire_moment": TORQUE}
    | {"wire_length": LENGTH, "solid_length": LENGTH}
    | dict.fromkeys(["max_shear", "direct_shear", "wahl_shear", "bending_stress"], STRESS)
)


class HelixTable(Table):
    mean_diameter: Length
    wire_diameter: Length
    coils: Count
    G: Modulus
    helix_angle: Angle | None = None
    E: Modulus | None = None

    def build(self, value: ValueOf) -> Helix:
        return Helix(
            value(self.mean_diameter),
            value(self.wire_diameter),
            value(self.coils),
            value(self.G),
            value(self.helix_angle) if self.helix_angle else 0.0,
            value(self.E) if self.E else None,
        )


class SpringModel(Model):
    table = "spring"

    springs: tuple[HelixTable, ...] = Field(min_length=1, max_length=4)
    load: Force
    arrangement: Arrangement = Arrangement.SERIES
    drop: Length | None = None
    figure: SpringHints = SpringHints()

    def result_dimensions(self) -> dict[str, Dimension]:
        return for_each(["all"], _OF_THE_WHOLE) | for_each(range(len(self.springs)), _OF_A_SPRING)

    def results(self, value: ValueOf) -> dict[str, Array]:
        springs = tuple(spring.build(value) for spring in self.springs)
        solution = solve_springs(springs, value(self.load), self.arrangement, value(self.drop) if self.drop else None)
        results = {f"{name}.all": getattr(solution, name) for name in _OF_THE_WHOLE}
        for i, spring in enumerate(solution.springs):
            results |= {f"{name}.{i}": getattr(spring, name) for name in _OF_A_SPRING}
        return results
