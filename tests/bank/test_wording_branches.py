from grader.bank.wording import Shown, parse_wording
from grader.units import parse_quantity


def test_each_branch_may_be_maths_alone():
    wording = parse_wording("Segment {% if a > b %}$AB${% else %}$BC${% endif %} governs.")
    values = {"a": "1 mm", "b": "2 mm"}
    assert wording.fill(lambda name: Shown(parse_quantity(values[name]))) == "Segment $BC$ governs."
