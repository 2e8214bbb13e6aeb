"""One length of circular shaft: its flexibility, its internal torque and its largest stress.

Along it, s runs from 0 at the start to 1 at the end. The internal torque T(s) = T(0) - applied(s) is positive when
rotation grows with s.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.polynomial import Polynomial

from grader.errors import InputError
from grader.mechanics.arrays import Array, Value, require_positive

# In the variable log(d - bore) the integrands have no pole nearby, so this rule is exact to float precision.
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(48)


def polar_moment(d_o: Value, d_i: Value = 0.0) -> Array:
    return np.asarray(np.pi / 32 * (d_o**4 - d_i**4))


@dataclass(frozen=True)
class Segment:
    start: str
    end: str
    length: Value
    diameter: Value
    G: Value
    bore: Value = 0.0
    diameter_end: Value | None = None
    distributed: tuple[Value, Value] = (0.0, 0.0)
    """Torque per length at the start and at the end."""

    def check(self) -> None:
        if self.start == self.end:
            raise InputError("it starts and ends at the same station. Give its ends different names.")
        require_positive(length=self.length, diameter=self.diameter, diameter_end=self.diameter_at(1.0), G=self.G)
        if not np.all(np.asarray(self.bore) >= 0):
            raise InputError("the bore cannot be negative.")
        if np.any(self.bore >= np.minimum(self.diameter, self.diameter_at(1.0))):
            raise InputError("the bore is as wide as the shaft, or wider. Make it less than the smallest diameter.")

    def diameter_at(self, s: Value) -> Value:
        return self.diameter if self.diameter_end is None else self.diameter * (1 - s) + self.diameter_end * s

    def applied(self, s: Value) -> Value:
        """The distributed torque between the start and s."""
        t_0, t_1 = self.distributed
        return self.length * s * (t_0 + (t_1 - t_0) * s / 2)

    @cached_property
    def integrals(self) -> tuple[Array, Array, Array]:
        """The integrals of 1, applied and applied² over GJ along the length. The first is the flexibility."""
        shape = np.broadcast(self.length, self.diameter_at(0.5), self.G, self.bore, *self.distributed).shape
        # Three points integrate a uniform segment's polynomials exactly.
        rule = np.polynomial.legendre.leggauss(3) if self.diameter_end is None else (_NODES, _WEIGHTS)
        nodes, weights = (each.reshape(-1, *[1] * len(shape)) for each in rule)
        u = (nodes + 1) / 2
        spread = np.log((self.diameter_at(1.0) - self.bore) / (self.diameter - self.bore))
        spread = np.where(np.abs(spread) < 1e-30, 1e-30, spread)
        s, ds = np.expm1(spread * u) / np.expm1(spread), spread * np.exp(spread * u) / np.expm1(spread) * weights / 2
        compliance = self.length * ds / (self.G * polar_moment(self.diameter_at(s), self.bore))
        zeroth, first, second = (np.sum(compliance * self.applied(s) ** power, axis=0) for power in range(3))
        return zeroth, first, second

    def start_torque(self, twist: Value) -> Array:
        flexibility, load_twist, _ = self.integrals
        return (twist + load_twist) / flexibility

    def energy(self, start_torque: Array) -> Array:
        zeroth, first, second = self.integrals
        return (start_torque**2 * zeroth - 2 * start_torque * first + second) / 2

    def shear(self, start_torque: Array, s: Value) -> Array:
        d = self.diameter_at(s)
        return np.asarray(np.abs(start_torque - self.applied(s)) * d / 2 / polar_moment(d, self.bore))

    def peak_torque(self, start_torque: Array) -> Array:
        """The internal torque where its magnitude is largest, with its sign."""
        peak = start_torque
        for s in (1.0, self._load_reversal()):
            torque = start_torque - self.applied(s)
            peak = np.where(np.abs(torque) > np.abs(peak), torque, peak)
        return peak

    def max_shear(self, start_torque: Array) -> Array:
        places: list[Value] = [0.0, 1.0, self._load_reversal()]
        if self.diameter_end is not None and any(np.any(t) for t in self.distributed):
            places += list(self._stationary_shear(start_torque))
        return np.asarray(np.max([self.shear(start_torque, s) for s in places], axis=0))

    def _load_reversal(self) -> Array:
        t_0, t_1 = self.distributed
        reverses = t_0 * t_1 < 0
        return np.where(reverses, t_0 / np.where(reverses, t_0 - t_1, 1.0), 0.0)

    def _stationary_shear(self, start_torque: Array) -> Array:
        """Where T d / (d⁴ - bore⁴) has zero slope: the roots of a polynomial of degree six at most."""
        t_0, t_1 = (self.length * t for t in self.distributed)
        cases = np.broadcast(start_torque, t_0, t_1, self.diameter_at(1.0) / self.diameter, self.bore / self.diameter)
        places = np.zeros((cases.size, 6))
        for row, (T_0, a, b, taper, bore) in zip(places, cases, strict=True):
            d = Polynomial([1, taper - 1])
            above, below = Polynomial([T_0, -a, (a - b) / 2]) * d, d**4 - bore**4
            slope = above.deriv() * below - above * below.deriv()
            roots = slope.trim(1e-13 * np.abs(slope.coef).max()).roots().real
            row[: len(roots)] = np.clip(roots, 0, 1)
        return places.T.reshape(6, *cases.shape)
