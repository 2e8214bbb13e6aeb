import pytest

from grader.bank.library import Bank
from grader.exam.spec import whole_problem
from grader.render.rubric import part_note
from grader.units import DEFAULT_TOLERANCE, System


@pytest.mark.parametrize(
    ("problem", "note"),
    [
        ("fixed-ends-uniform", "Type $L_{AB}$ as L_AB and $L_{BC}$ as L_BC. Any equivalent form is correct."),
        ("coupling-bolt-count", "Any equivalent form is correct."),
        ("gear-tooth-travel", "Positive is by the right-hand rule about the $+x$ axis."),
    ],
)
def test_a_note_does_not_repeat_its_part(problem, note):
    question = whole_problem(Bank().select([problem])[0], System.SI, 1)
    assert note in [part_note(question, asked, DEFAULT_TOLERANCE) for asked in question.parts]
