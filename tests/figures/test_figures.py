"""No label collides, in the bank or in a model that an instructor might write."""

from xml.etree import ElementTree

import pytest

from grader.bank.drawing import draw_seeded
from grader.bank.library import Bank
from grader.figures import Scene, collisions, diagrams, figure, to_svg
from grader.figures.paths import Path
from grader.figures.scene import THIN, Shape, View
from grader.units import System
from tests.figures.models import ODD_MODELS, random_shaft, segment, shaft, variant_of

TEXT_WIDTH_MM = 170


def faults(variant):
    scenes = [figure(variant), *diagrams(variant)]
    wide = [f"{each.width:.0f} mm wide" for each in scenes if each.width > TEXT_WIDTH_MM]
    return wide + [fault for each in scenes for fault in collisions(each)]


def texts(scene):
    return [" ".join(label.line.text.split()) for label in scene.labels]


@pytest.mark.parametrize("system", System)
@pytest.mark.parametrize("problem", Bank().select(), ids=lambda problem: problem.id)
def test_the_banks_figures_are_clear(problem, system):
    variants = draw_seeded(problem, system, [str(seed) for seed in range(6)]).variants
    assert [fault for row in range(6) for fault in faults(variants[row])] == []


@pytest.mark.parametrize("name", ODD_MODELS)
def test_odd_models_are_drawn_clearly(name, tmp_path):
    variant = variant_of(tmp_path, *ODD_MODELS[name])
    assert faults(variant) == []
    assert ElementTree.fromstring(to_svg(figure(variant))).tag.endswith("svg")


@pytest.mark.parametrize("seed", range(40))
def test_random_shafts_are_drawn_clearly(seed, tmp_path):
    assert faults(variant_of(tmp_path, *random_shaft(seed))) == []


def test_a_figure_has_the_students_values(tmp_path):
    model = shaft([segment("AB")], {"B": "-T"}, "A")
    shown = " | ".join(texts(figure(variant_of(tmp_path, model, {"L": "1.3 m", "d": "47 mm", "T": "215 N*m"}))))
    assert "1.3 m" in shown and "47 mm" in shown and "215 N·m" in shown and "−215" not in shown


def test_a_size_to_be_found_does_not_change_the_drawing(tmp_path):
    def drawn(size):
        step = f'[[step]]\nname = "d"\nformula = "x / {size}"\nunit = "mm"\nask = "Find $d$."'
        return figure(variant_of(tmp_path, shaft([segment("AB")], {"B": "T"}, "A"), steps=step))

    assert to_svg(drawn(10)) == to_svg(drawn(40))


def test_collisions_are_found(tmp_path):
    scene = figure(variant_of(tmp_path, shaft([segment("AB")], {"B": "T"}, "A")))
    label = scene.labels[0]
    # An upright line, turned level and lifted to the label.
    struck = View((Shape(Path("ML", (0, 0, 0, -scene.width)), THIN, None),), (0, 1, -1, 0, 0, label.y + 1))

    def found(views, *labels):
        return " ".join(collisions(Scene(scene.width, scene.height, views, labels, "")))

    assert found((), label) == ""
    assert "touch" in found((), label, label._replace(x=label.x + 0.5))
    assert "touches a line" in found((struck,), label)
    assert "runs off" in found((), label._replace(x=0))
