"""The `[annulus]` table: a rubber ring bonded between a shaft and a fixed rim."""

from grader.bank.models.base import Length, Model, Modulus, Torque, ValueOf
from grader.bank.models.hints import Hints
from grader.mechanics.annulus import solve_annulus
from grader.mechanics.arrays import Array
from grader.units import Dimension
from grader.units.dimension import ANGLE, STRESS


class AnnulusModel(Model):
    table = "annulus"

    inner_radius: Length
    outer_radius: Length
    height: Length
    G: Modulus
    torque: Torque
    figure: Hints = Hints()

    def result_dimensions(self) -> dict[str, Dimension]:
        return {"max_shear": STRESS, "min_shear": STRESS, "rotation": ANGLE}

    def results(self, value: ValueOf) -> dict[str, Array]:
        return vars(
            solve_annulus(*map(value, (self.inner_radius, self.outer_radius, self.height, self.G, self.torque)))
        )
