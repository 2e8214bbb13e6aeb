"""The `[key]` table: a key between a shaft and a hub."""

from grader.bank.models.base import Length, Model, Torque, ValueOf
from grader.bank.models.hints import Hints
from grader.mechanics.arrays import Array
from grader.mechanics.shaft_key import solve_key
from grader.units import Dimension
from grader.units.dimension import FORCE, STRESS


class KeyModel(Model):
    table = "key"

    shaft_diameter: Length
    width: Length
    height: Length
    length: Length
    torque: Torque
    figure: Hints = Hints()

    def result_dimensions(self) -> dict[str, Dimension]:
        return {"key_force": FORCE, "key_shear": STRESS, "key_bearing": STRESS}

    def results(self, value: ValueOf) -> dict[str, Array]:
        solution = solve_key(*map(value, (self.shaft_diameter, self.width, self.height, self.length, self.torque)))
        return {f"key_{name}": result for name, result in vars(solution).items()}
