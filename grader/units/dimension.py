"""Physical dimensions, and their names in messages."""

from dataclasses import dataclass, replace
from fractions import Fraction

Power = Fraction | int


@dataclass(frozen=True)
class Dimension:
    force: Power = 0
    length: Power = 0
    time: Power = 0
    angle: Power = 0

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(*(a + b for a, b in zip(self._powers, other._powers, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: Power) -> "Dimension":
        return Dimension(*(a * power for a in self._powers))

    @property
    def _powers(self) -> tuple[Power, ...]:
        return self.force, self.length, self.time, self.angle

    @property
    def without_angle(self) -> "Dimension":
        """As formulas see it: in `T * L / (G * J)` and `T * omega` a radian is a plain number."""
        return replace(self, angle=0)

    def __str__(self) -> str:
        if self in _NAMES:
            return _NAMES[self]
        powers = zip(("N", "m", "s", "rad"), self._powers, strict=True)
        return "a quantity in " + "*".join(base if n == 1 else f"{base}^{n}" for base, n in powers if n)


PLAIN = Dimension()
FORCE = Dimension(force=1)
LENGTH = Dimension(length=1)
TIME = Dimension(time=1)
ANGLE = Dimension(angle=1)
TORQUE = FORCE * LENGTH
STRESS = FORCE / LENGTH**2
STIFFNESS = FORCE / LENGTH
POWER = TORQUE / TIME
SPEED = ANGLE / TIME

_NAMES = {
    PLAIN: "a plain number",
    FORCE: "a force",
    LENGTH: "a length",
    TIME: "a time",
    ANGLE: "an angle",
    TORQUE: "a torque or energy",
    STRESS: "a stress",
    STIFFNESS: "a force per length",
    POWER: "a power",
    SPEED: "a speed of rotation",
    SPEED.without_angle: "a rate",
    LENGTH**2: "an area",
    LENGTH**3: "a volume",
    LENGTH**4: "a moment of area",
    ANGLE / LENGTH: "an angle per length",
    TORQUE / ANGLE: "a torque per angle",
    FORCE * TIME**2 / LENGTH: "a mass",
}
