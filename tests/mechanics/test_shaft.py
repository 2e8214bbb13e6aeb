from dataclasses import replace
from math import atan, log, pi

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import InputError
from grader.mechanics.segment import Segment
from grader.mechanics.shaft import Mesh, Shaft
from grader.mechanics.stiffness import solve_shaft

G = 80e9
AB = Segment("A", "B", 2.0, 0.05, G)
GJ = G * pi * 0.05**4 / 32


def exactly(value):
    return pytest.approx(value, rel=1e-11)


def test_geared_shafts_give_the_printed_answers():
    segments = (Segment("A", "B", 2, 0.02, G), Segment("C", "D", 1.5, 0.02, G))
    solution = solve_shaft(Shaft(segments, {"A": 45}, ("D",), (Mesh(("B", "C"), (0.15, 0.075)),)))
    assert solution.rotation["A"] == pytest.approx(0.0850, abs=5e-5)
    assert solution.rotation["C"] == pytest.approx(-0.0269, abs=5e-5)
    assert solution.reaction["D"] == exactly(22.5)
    assert solution.tooth_force[0] == exactly(300)


def test_a_two_to_one_taper_shares_its_torque_as_152_to_37():
    segments = (Segment("A", "M", 1, 0.04, G, diameter_end=0.03), Segment("M", "B", 1, 0.03, G, diameter_end=0.02))
    assert solve_shaft(Shaft(segments, {"M": 189}, ("A", "B"))).reaction == {"A": exactly(-152), "B": exactly(-37)}


@pytest.mark.parametrize(("d_0", "d_1", "b"), [(0.05, 0.08, 0.03), (0.2, 0.030001, 0.03), (1.0, 0.002, 0.001)])
def test_a_bored_taper_matches_the_closed_form(d_0, d_1, b):
    def integral(d):
        return log((d - b) / (d + b)) / (4 * b**3) - atan(d / b) / (2 * b**3)

    twist = 32 * 2 / (pi * G * (d_1 - d_0)) * (integral(d_1) - integral(d_0))
    shaft = Shaft((Segment("A", "B", 2, d_0, G, b, d_1),), {"A": 1}, ("B",))
    assert solve_shaft(shaft).rotation["A"] == pytest.approx(twist, rel=1e-9)


def test_a_taper_under_distributed_torque_peaks_inside():
    # d = d_0 (1 + 2x) and T = t x on 0 < x < 1, so the stress x / (1 + 2x)³ peaks at x = 1/4.
    solution = solve_shaft(Shaft((Segment("A", "B", 1, 0.02, G, 0, 0.06, (500, 500)),), fixed=("B",)))
    assert solution.max_shear[0] == exactly(16 * 500 * 0.25 / (pi * 0.03**3))
    assert solution.rotation["A"] == exactly(32 * 500 / (pi * G * 0.02**4) * (5 / 162))


def test_a_load_that_reverses_peaks_inside_and_needs_no_support():
    solution = solve_shaft(Shaft((replace(AB, distributed=(600, -600)),)))
    assert solution.max_shear[0] == exactly(16 * 300 / (pi * 0.05**3))
    assert solution.rotation == {"A": 0, "B": exactly(-400 / GJ)}
    assert solution.reaction == {}


def test_a_triangular_load_between_walls_splits_one_to_two():
    solution = solve_shaft(Shaft((replace(AB, distributed=(0, 300)),), fixed=("A", "B")))
    assert solution.reaction == {"A": exactly(-100), "B": exactly(-200)}


def test_parallel_segments_share_by_stiffness_whichever_way_they_are_written():
    core, tube = Segment("A", "B", 1, 0.03, 78e9), Segment("B", "A", 1, 0.06, 26e9, 0.03)
    solution = solve_shaft(Shaft((core, tube), {"B": 1800}, ("A",)))
    assert solution.start_torque == (exactly(300), exactly(-1500))


def test_a_free_gear_train_balances_through_its_ratio_and_an_idler_keeps_the_sense():
    segments = (AB, Segment("C", "D", 2, 0.05, G))
    meshes = (Mesh(("B", "I"), (0.1, 0.07)), Mesh(("I", "C"), (0.07, 0.3)))
    solution = solve_shaft(Shaft(segments, {"A": 100, "D": -300}, (), meshes))
    assert solution.rotation["D"] == exactly(-200 / GJ / 3 - 600 / GJ)


@pytest.mark.parametrize(
    ("shaft", "reason"),
    [
        (Shaft((AB,), {"A": 5}), "do not balance: 5 N"),
        (Shaft((AB, replace(AB, start="C", end="D")), fixed=("A", "D")), "disconnected"),
        (Shaft((replace(AB, bore=0.04, diameter_end=0.03),), fixed=("A",)), "bore"),
        (Shaft((replace(AB, length=0),), fixed=("A",)), "length"),
        (Shaft((AB,), {"a": 5}, ("B",)), "Did you mean 'A'"),
        (Shaft((AB,), fixed=("A", "B"), meshes=(Mesh(("A", "B"), (1, 2)),)), "tooth forces"),
        (Shaft(()), "at least one"),
    ],
)
def test_a_model_that_cannot_stand_says_why(shaft, reason):
    with pytest.raises(InputError, match=reason):
        solve_shaft(shaft)


TORQUES = st.integers(-900, 900).map(float)
SIZES = st.integers(20, 90).map(lambda mm: mm / 1000)


@st.composite
def segments(draw, start, end):
    bore, taper = draw(st.sampled_from([0.0, 0.015])), draw(st.none() | SIZES)
    return Segment(start, end, 30 * draw(SIZES), draw(SIZES), G, bore, taper, (draw(TORQUES), draw(TORQUES)))


@st.composite
def networks(draw):
    """A line A-B-C with a parallel branch, geared at C to a line D-E."""
    parts = tuple(draw(segments(*ends)) for ends in ("AB", "BC", "AC", "DE"))
    fixed = tuple(draw(st.lists(st.sampled_from("ABE"), min_size=1, unique=True)))
    mesh = Mesh(("C", "D"), (draw(SIZES), draw(SIZES)))
    return Shaft(parts, {name: draw(TORQUES) for name in "ABCDE"}, fixed, (mesh,))


def under(shaft, torques):
    bare = tuple(replace(segment, distributed=(0, 0)) for segment in shaft.segments)
    return solve_shaft(replace(shaft, segments=bare, torques=torques))


@given(networks())
def test_equilibrium(shaft):
    reactions = solve_shaft(shaft).reaction

    def net(stations):
        spread = sum(s.length * sum(s.distributed) / 2 for s in shaft.segments if s.start in stations)
        return spread + sum(shaft.torques[name] + reactions.get(name, 0) for name in stations)

    r_C, r_D = shaft.meshes[0].radii
    assert net("ABC") / r_C == pytest.approx(net("DE") / r_D, rel=1e-8, abs=1e-4)


@given(networks())
def test_superposition(shaft):
    spread, point = solve_shaft(replace(shaft, torques={})), under(shaft, shaft.torques)
    for name, rotation in solve_shaft(shaft).rotation.items():
        assert rotation == pytest.approx(spread.rotation[name] + point.rotation[name], abs=1e-10)


@given(networks(), st.sampled_from("ABCDE"), st.sampled_from("ABCDE"))
def test_reciprocity(shaft, a, b):
    assert under(shaft, {a: 1000}).rotation[b] == pytest.approx(under(shaft, {b: 1000}).rotation[a], abs=1e-11)


@given(networks(), st.floats(0.05, 0.95))
def test_splitting_a_segment_changes_nothing(shaft, s):
    whole, *rest = shaft.segments
    (t_0, t_1), d_1 = whole.distributed, whole.diameter_end or whole.diameter
    t, d = t_0 + s * (t_1 - t_0), whole.diameter + s * (d_1 - whole.diameter)
    left = replace(whole, end="M", length=s * whole.length, diameter_end=d, distributed=(t_0, t))
    right = replace(whole, start="M", length=(1 - s) * whole.length, diameter=d, diameter_end=d_1, distributed=(t, t_1))
    before, after = solve_shaft(shaft), solve_shaft(replace(shaft, segments=(left, right, *rest)))
    for name, rotation in before.rotation.items():
        assert after.rotation[name] == pytest.approx(rotation, abs=1e-10)
    assert max(after.max_shear[:2]) == pytest.approx(before.max_shear[0], rel=1e-8, abs=1e-2)


@given(segments("A", "B"), TORQUES)
def test_the_largest_stress_matches_a_fine_search(segment, torque):
    x = np.linspace(0, 1, 20001)
    t_0, t_1 = segment.distributed
    d = segment.diameter + x * ((segment.diameter_end or segment.diameter) - segment.diameter)
    internal = torque + segment.length * (t_0 * x + (t_1 - t_0) * x**2 / 2)
    searched = np.max(16 * np.abs(internal) * d / (pi * (d**4 - segment.bore**4)))
    found = solve_shaft(Shaft((segment,), {"A": torque}, ("B",))).max_shear[0]
    assert found == pytest.approx(searched, rel=1e-6, abs=1e-3)


def test_many_variants_at_once_equal_each_alone():
    def shaft(d, t):
        return Shaft((Segment("A", "B", 1, d, G, 0.01, 0.06, (t, 40.0)),), {"A": 3.0}, ("B",))

    together = solve_shaft(shaft(np.array([0.02, 0.06]), np.array([500.0, -90.0])))
    assert together.max_shear[0] == exactly(
        [float(solve_shaft(shaft(*c)).max_shear[0]) for c in ((0.02, 500), (0.06, -90))]
    )
