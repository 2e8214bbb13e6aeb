"""Problems made to be drawn: a given model, and the shafts that an instructor might write."""

import random
import re
from itertools import pairwise

from grader.bank.drawing import draw_seeded
from grader.bank.library import open_problem
from grader.units import System

USUAL = {"L": "1 m", "d": "40 mm", "D": "80 mm", "b": "20 mm", "r": "90 mm", "T": "300 N*m", "t": "200 N*m/m"}
USUAL |= {"G": "75 GPa", "W": "200 N", "n": "8", "h": "50 mm"}


def variant_of(folder, model, givens=None, steps=""):
    """Names in the model that `givens` and `steps` leave out get a usual value, by their first letter."""
    formulas = re.sub(r'\b(from|to|arrangement) = "[^"]*"|\b(fixed|gears|pulleys|motors) = \[.*?\]', "", model)
    names = re.findall(rf"\b[{''.join(USUAL)}](?:_\w+)?\b(?![*'$])", " ".join(re.findall(r'"(.*?)"', formulas)))
    values = {name: USUAL[name[0]] for name in names if f'name = "{name}"' not in steps} | (givens or {})
    listed = "\n".join(f'{name} = "{value}"' for name, value in values.items())
    printed = ", ".join(f"{{{{ {name} }}}}" for name in values)
    path = folder / "drawn.toml"
    path.write_text(
        f'title = "Drawn"\nstatement = "{printed} {{{{ x }}}}"\n[given]\nx = "1 m"\n{listed}\n{steps}\n'
        f'[[step]]\nname = "y"\nformula = "2 * x"\nunit = "m"\nask = "Find it."\n{model}',
        encoding="utf-8",
    )
    return draw_seeded(open_problem(path), System.SI, ["seed"]).variants[0]


def segment(stations, length="L", diameter="d", more=""):
    start, end = stations
    return f'{{ from = "{start}", to = "{end}", length = "{length}", diameter = "{diameter}", G = "G"{more} }}'


def mesh(gears):
    a, b = gears
    return f'{{ gears = ["{a}", "{b}"], radii = ["r_{a}", "r_{b}"] }}'


def shaft(segments, torques, fixed="", meshes=(), figure=""):
    loads = ", ".join(f'"{station}" = "{torque}"' for station, torque in torques.items())
    held = ", ".join(f'"{station}"' for station in fixed)
    return (
        f"[shaft]\nsegments = [{', '.join(segments)}]\ntorques = {{ {loads} }}\nfixed = [{held}]\n"
        f"meshes = [{', '.join(meshes)}]\nfigure = {{ {figure} }}\n"
    )


def random_shaft(seed):
    """A model and its givens: up to three geared shafts, stepped, bored, tapered, sleeved and variously loaded."""
    chance, letters = random.Random(seed), iter("ABCDEFGHJKMNPQ")
    givens, segments, meshes, shafts = {}, [], [], []

    def given(name, low, high, unit):
        givens[name] = f"{chance.randint(low, high)} {unit}"
        return name

    count = chance.choice([1, 1, 1, 2, 2, 3])
    for _ in range(count):
        stations = [next(letters) for _ in range(chance.randint(2, 6 - count))]
        for a, b in pairwise(stations):
            length, diameter = given(f"L_{a}{b}", 100, 2500, "mm"), given(f"d_{a}{b}", 30, 90, "mm")
            more = f', bore = "{given(f"b_{a}{b}", 10, 28, "mm")}"' if chance.random() < 0.25 else ""
            if more and chance.random() < 0.4:
                segments.append(segment(a + b, length, f"b_{a}{b}"))
            if chance.random() < 0.15:
                more += f', diameter_end = "{given(f"d_{b}", 30, 90, "mm")}"'
            if chance.random() < 0.15:
                ends = [chance.choice(["0 N*m/m", given(f"t_{a}{b}{end}", -900, 900, "N*m/m")]) for end in (1, 2)]
                more += f', distributed = ["{ends[0]}", "{ends[1]}"]'
            segments.append(segment(a + b, length, diameter, more))
        if shafts:
            gears = chance.choice([shafts[-1][-1], *shafts[-1][1:]]), chance.choice([stations[0], *stations[:-1]])
            meshes.append(mesh(gears))
            for gear in gears:
                given(f"r_{gear}", 50, 250, "mm")
        shafts.append(stations)
    free = [name for stations in shafts for name in stations if f"r_{name}" not in givens]
    fixed = {free[-1], *chance.sample(free, chance.choice([0, 0, 1]))}
    loaded = [name for stations in shafts for name in stations if name not in fixed and chance.random() < 0.6]
    torques = {name: given(f"T_{name}", -2500, 2500, "N*m") for name in loaded}
    wheels = ", ".join(f'"{name}"' for name in loaded if name in free and chance.random() < 0.3)
    hint = f"{chance.choice(['gears', 'pulleys'])} = [{wheels}]"
    return shaft(segments, torques, sorted(fixed), meshes, hint), givens


def _springs(count, rest):
    each = (f'{{ mean_diameter = "D_{i}", wire_diameter = "d_{i}", coils = "n_{i}", G = "G" }}' for i in range(count))
    givens = {f"D_{i}": f"{120 - 28 * i} mm" for i in range(count)} | {
        f"d_{i}": f"{11 - 2 * i} mm" for i in range(count)
    }
    return f'[spring]\nload = "W"\nsprings = [{", ".join(each)}]\n{rest}', givens


_TUBE = ', bore = "d_i"'
_MANY = [f"S{i}" for i in range(41)]
ODD_MODELS = {
    "side by side": (shaft([segment("AB"), segment("AB", "L_2")], {"B": "T"}, "A"), {"L_2": "2 m"}),
    "branch": (shaft([segment("AB"), segment("BC"), segment("BD", "L_2")], {"C": "T", "D": "T"}, "A"), {}),
    "ring": (shaft([segment("AB"), segment("BC"), segment("CA")], {"B": "T"}, "A"), {}),
    "out of order": (shaft([segment("CD"), segment("AB"), segment("BC")], {"A": "T"}, "D"), {}),
    "long sleeve": (
        shaft([segment("AB"), segment("BC"), segment("AC", "2 * L", "D", _TUBE)], {"C": "T"}, "A"),
        {"d_i": "60 mm"},
    ),
    "load inside a sleeve": (
        shaft([segment("AB"), segment("BC"), segment("AC", "2 * L", "D", _TUBE)], {"B": "T"}, "A"),
        {"d_i": "60 mm"},
    ),
    "rod through a tube": (
        shaft([segment("AC", "L_2"), segment("BC", "L", "D", _TUBE)], {"A": "T"}, "B"),
        {"d_i": "60 mm", "L_2": "1.6 m"},
    ),
    "idler": (shaft([segment("AB"), segment("DE")], {"A": "T"}, "E", [mesh("BC"), mesh("CD")]), {"r_C": "50 mm"}),
    "geared at both ends": (
        shaft([segment("AB"), segment("CD")], {"A": "T", "B": "-T"}, "", [mesh("AC"), mesh("BD")]),
        {},
    ),
    "gears that cannot touch": (
        shaft([segment("AB"), segment("CD", "L_2")], {"A": "T"}, "", [mesh("AC"), mesh("BD")]),
        {"L_2": "2 m", "r_D": "40 mm"},
    ),
    "three off one gear": (
        shaft([segment(each) for each in ("AB", "CD", "EF", "GH")], {"A": "T"}, "DFH", map(mesh, ("BC", "BE", "BG"))),
        {},
    ),
    "fixed gear": (shaft([segment("AB")], {"B": "T"}, "C", [mesh("AC")]), {}),
    "held in the middle": (shaft([segment("AB"), segment("BC")], {"A": "T", "C": "-2 * T"}, "B"), {}),
    "named stations": (
        shaft([segment(("Motor end", "B'")), segment(("B'", "pump_2"), "L", "2 * r")], {"Motor end": "T"}, ["pump_2"]),
        {"r": "30 mm"},
    ),
    "unloaded": (shaft([segment("AB", more=_TUBE)], {"B": "T"}, "A"), {"T": "0 N*m", "d_i": "30 mm"}),
    "extreme": (
        shaft([segment("AB", "L_1", "d_1"), segment("BC", "L_2", "D", _TUBE)], {"B": "T"}, "AC"),
        {"L_1": "1 mm", "L_2": "900 m", "d_1": "2 mm", "D": "900 mm", "d_i": "899 mm"},
    ),
    "hints out of place": (
        shaft(
            [segment("AB"), segment("BC")], {"B": "T"}, "A", (), 'motors = ["B", "C"], gears = ["A"], pulleys = ["C"]'
        ),
        {},
    ),
    "solid post": (shaft([segment("AB"), segment("BC", "L", "D")], {"A": "T"}, "C", (), 'soil = "B"'), {}),
    "stacked springs": _springs(2, ""),
    "three nested springs": _springs(3, 'arrangement = "parallel"'),
    "hung nested springs": _springs(2, 'arrangement = "parallel"\nfigure = { hanging = true }'),
    "four hung springs": _springs(4, "figure = { hanging = true }"),
    "weight on nested springs": _springs(2, 'arrangement = "parallel"\ndrop = "h"'),
    "forty spans": (shaft([segment(pair) for pair in pairwise(_MANY)], {"S9": "T"}, ["S0"]), {}),
}
