"""Springs, couplings, rings and keys against the textbook's closed forms, which the solvers do not use."""

from math import cos, pi, radians, sin, sqrt

import pytest
from pytest import approx

from grader.errors import InputError
from grader.mechanics.annulus import solve_annulus
from grader.mechanics.coupling import BoltCircle, solve_coupling
from grader.mechanics.shaft_key import solve_key
from grader.mechanics.spring import Arrangement, Helix, solve_springs

SPRING = Helix(0.08, 0.008, 12, 80e9)
K = 80e9 * 0.008**4 / (8 * 0.08**3 * 12)


def test_close_coiled_spring():
    [spring] = solve_springs((SPRING,), 300).springs
    assert (spring.max_shear, spring.deflection, spring.energy) == approx((119.366e6, 0.045, 6.75), rel=1e-5)
    assert spring.wahl_shear / spring.max_shear == approx(39 / 36 + 0.615 / 10)


def test_series_and_parallel():
    pair = (SPRING, Helix(0.08, 0.008, 6, 80e9))
    assert solve_springs(pair, 300).stiffness == approx(2 * K / 3)
    assert [each.load for each in solve_springs(pair, 300, Arrangement.PARALLEL).springs] == approx([100, 200])


@pytest.mark.parametrize("drop", [0, 0.2, 50])
def test_a_dropped_weight(drop):
    static = 40 / K
    assert solve_springs((SPRING,), 40, drop=drop).deflection == approx(static * (1 + sqrt(1 + 2 * drop / static)))


def test_open_coiled_spring():
    a = radians(20)
    [spring] = solve_springs((Helix(0.08, 0.008, 12, 80e9, a, 200e9),), 300).springs
    common = 64 * 300 * 0.04**2 * 12 / 0.008**4
    assert spring.deflection == approx(common * 0.04 / cos(a) * (cos(a) ** 2 / 80e9 + 2 * sin(a) ** 2 / 200e9))
    assert spring.end_rotation == approx(common * sin(a) * (1 / 80e9 - 2 / 200e9))
    assert spring.bending_stress == approx(32 * 300 * 0.04 * sin(a) / (pi * 0.008**3))


def test_bolt_force_goes_with_radius():
    solution = solve_coupling((BoltCircle(0.15, 8, 0.01), BoltCircle(0.1, 6, 0.01)), 1600)
    assert solution.bolt_force == approx((1000, 1000 * 2 / 3))
    assert solution.bolt_shear[0] == approx(4000 / (pi * 0.01**2))


def test_rubber_ring_and_key():
    ring = solve_annulus(0.02, 0.045, 0.05, 2e6, 60)
    assert (ring.max_shear, ring.rotation) == approx((0.477465e6, radians(5.48823)), rel=1e-5)
    key = solve_key(0.05, 0.014, 0.009, 0.06, 500)
    assert (key.force, key.shear, key.bearing) == approx((20000, 23.8095e6, 74.0741e6), rel=1e-5)


@pytest.mark.parametrize(
    ("solve", "reason"),
    [
        (lambda: solve_coupling((BoltCircle(0.03, 20, 0.012),), 1), "overlap"),
        (lambda: solve_springs((Helix(0.008, 0.008, 5, 80e9),), 1), "wire"),
        (lambda: solve_springs((Helix(0.08, 0.008, 5, 80e9, 0.3),), 1), "needs E"),
        (lambda: solve_annulus(0.05, 0.04, 0.05, 2e6, 1), "inner_radius"),
    ],
)
def test_impossible_sizes_say_why(solve, reason):
    with pytest.raises(InputError, match=reason):
        solve()
