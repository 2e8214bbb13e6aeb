import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.bank.drawing import draw_seeded
from grader.bank.givens import parse_given
from grader.bank.library import Bank
from grader.bank.working import worked_steps
from grader.errors import InputError
from grader.units import System, parse_quantity
from tests.problems import rod, write_rod

STATEMENT = "A rod {{ L }} long"


def example(problem, **values):
    fixed = {"T": "100 N*m", "d": "20 mm", "L": "1 m"} | values
    return draw_seeded(problem, System.SI, [""], fixed={k: parse_quantity(v) for k, v in fixed.items()}).variants[0]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("0.8 to 1.1 by 0.1 m", [0.8, 0.9, 1.0, 1.1]),
        ("-10 to 5 by 10 N*m", [-10, 0]),
        ("20, 25, 32 mm", [20, 25, 32]),
        ("20 mm, 25 mm", [20, 25]),
        ("12", [12]),
    ],
)
def test_givens(text, values):
    assert [each.value for each in parse_given(text)] == values


@given(st.lists(st.sampled_from(["1", "-2.5", "1e99", "0", "to", "by", ",", "mm", "metal.G", "."]), max_size=7))
def test_any_given_is_read_or_refused(words):
    try:
        assert parse_given(" ".join(words))
    except InputError as error:
        assert str(error)


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('formula = "T * L', 'formla = "T * L', ["step #3", "Did you mean 'formula'"]),
        ("T * L / (G * J)", "T * l / (G * J)", ["step 'phi'", "Did you mean 'L'"]),
        ("d**4", "d**3", ["step 'J'", "dimension", "a volume"]),
        ("T * L / (G * J)", "T * L / (G * J) * 180 / pi", ["step 'phi'", "convert twice"]),
        ('unit = "MPa"', 'unit = "Mpa"', ["step #2.unit", "Did you mean 'MPa'"]),
        ("16 to 30 by 1 mm", "16 to 30 mm", ["given.d", "by 5"]),
        ("16 to 30 by 1 mm", "1,5 mm", ["given.d", "ambiguous"]),
        ("16 to 30 by 1 mm", "0 to 1e9 by 1 mm", ["given.d", "larger step"]),
        ("150 by 5 lbf*ft", "150 by 5 lbf", ["given.T", "dimension"]),
        ('"75 GPa"', '"metal.G"', ["given.G", "[material]"]),
        ("[given]", '[material]\nmetal = ["steel-a63"]\n[given]', ["material.metal", "Did you mean 'steel-a36'"]),
        ('step = "J"', 'step = "j"', ["mistake #1", "Did you mean 'J'"]),
        ("max_shear.0", "max_shear.1", ["agrees.tau", "max_shear.0"]),
        ('length = "L"', 'length = "T"', ["shaft: segments #1.length", "a length is needed"]),
        ('tau = "63.7 MPa"', 'tau = "63.7 mm"', ["example #1", "a stress"]),
        (STATEMENT, "{{ tau }}", ["statement", "is a step"]),
        (STATEMENT, "{{ LL }}", ["statement", "Did you mean 'L'"]),
        (STATEMENT, "$\\tau$", ["statement", "single quotes"]),
        (STATEMENT, "it costs $5", ["statement", "never closed"]),
        ('title = "Rod"', "title = Rod", ["line 2", "quotes"]),
        ('name = "J"', 'name = "d"', ["step 'd'", "Rename"]),
    ],
)
def test_an_error_names_the_file_the_field_and_the_mend(tmp_path, old, new, words):
    with pytest.raises(InputError) as caught:
        rod(tmp_path, {old: new})
    for word in ["rod.toml", *words]:
        assert word in str(caught.value)


@pytest.mark.parametrize(
    "text",
    [
        "{{ ''.__class__ }}",
        "{{ d.__class__ }}",
        "{{ lipsum(9) }}",
        "{{ range }}",
        "{{ 9**9**9 }}",
        "{{ d | attr('x') }}",
        "{% include 'other.toml' %}",
        "{% for x in d %}{% endfor %}",
        "$\\\\input{other.tex}$",
    ],
)
def test_a_strangers_text_can_do_nothing_but_print(tmp_path, text):
    with pytest.raises(InputError):
        rod(tmp_path, {STATEMENT: text})


def test_values_print_as_words_or_as_maths(tmp_path):
    problem = rod(tmp_path, {STATEMENT: "{{ T | abs }} {% if T < 0 %}back{% endif %},"})
    assert example(problem, T="-45 N*m").say(problem.statement).replace("\u202f", " ") == (
        r"45 N·m back, and 20 mm thick carries −45 N·m. Take $G = 75\,\mathrm{GPa}$."
    )


def test_a_solution_shows_formula_numbers_and_result(tmp_path):
    J, tau, _ = worked_steps(example(rod(tmp_path)))
    assert J.chain == (r"\frac{\pi}{32}\,d^{4}", r"\frac{\pi}{32}\,(20\,\mathrm{mm})^{4}", r"15710\,\mathrm{mm}^{4}")
    assert tau.chain[-1] == r"63.66\,\mathrm{MPa}"


def test_a_solution_holds_only_the_steps_that_its_parts_need(tmp_path):
    assert [step.name for step in worked_steps(example(rod(tmp_path)), ("phi",))] == ["J", "phi"]


def test_an_instructors_own_materials(tmp_path):
    write_rod(tmp_path, {'"75 GPa"': '"metal.G"', "[given]": '[material]\nmetal = "brass"\n[given]'})
    (tmp_path / "bank" / "materials.toml").write_text('[brass]\nname = "brass"\nG = "39 GPa"\n')
    assert example(Bank([tmp_path / "bank"]).problem("rod")).si("G") == 39e9


def test_a_value_is_not_repeated_with_more_zeros(tmp_path):
    restated = {'[[step]]\nname = "J"': '[[step]]\nname = "R"\nformula = "-T"\nunit = "N*m"\n[[step]]\nname = "J"'}
    formula, result = worked_steps(example(rod(tmp_path, restated)))[0].chain
    assert formula == "-T" and result.startswith("-100.0")
