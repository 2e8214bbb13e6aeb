"""The checks made on every problem as it loads: each name is known, and each dimension is right."""

from collections.abc import Collection

from grader.bank.models import Model
from grader.bank.models.hints import Hints
from grader.bank.problem import Problem, Step
from grader.bank.schema import Example, Kind
from grader.bank.wording import Wording
from grader.errors import InputError, UnsoundError, at, suggest
from grader.formula import check_condition, dimension_of, require_dimension
from grader.formula.tree import Constant, Name, walk
from grader.units import Dimension, Quantity, System, Tolerance

Known = dict[str, Dimension]


def check_consistency(problem: Problem) -> None:
    known: Known = {}
    names = [f"{role}.name" for role in problem.materials]
    for name, given in problem.givens.items():
        with at(f"given.{name}"):
            known[name] = _one_dimension({each.unit.dimension for row in given.choices.values() for each in row})
    givens = dict(known)
    for name, step in problem.steps.items():
        with at(f"step '{name}'"):
            dimension = _one_dimension({unit.dimension for unit in step.unit.values()})
            with at("formula"):
                require_dimension(step.formula.root, known, dimension)
                _refuse_conversion(problem, step)
            known[name] = dimension
    for name, step in problem.steps.items():
        for field, wording in (("why", step.why), ("then", step.then)):
            _check_names(f"step '{name}': {field}", wording, [*known, *names])
    _check_question(problem, [*givens, *names], [*known, *names])
    for number, condition in enumerate(problem.require, 1):
        with at(f"require #{number}"):
            check_condition(condition.root, known)
    _check_mistakes(problem, known, names)
    for model in problem.models:
        with at(model_place(problem, model)):
            _check_model(model, known)
            _check_figure(model, [*givens, *names], known)
    for number, example in enumerate(problem.examples, 1):
        with at(f"example #{number}"):
            _check_example(problem, example, known)
    for name in problem.symbols:
        if name not in known:
            raise InputError(f"symbol: '{name}' is not a given or a step.{suggest(name, known)}")


def model_place(problem: Problem, model: Model) -> str:
    alike = [each for each in problem.models if each.table == model.table]
    return model.table if len(alike) == 1 else f"{model.table} #{[each is model for each in alike].index(True) + 1}"


def check_tolerance(tolerance: Tolerance, dimension: Dimension) -> None:
    if tolerance.absolute and tolerance.absolute.unit.dimension != dimension:
        raise InputError(
            f"the tolerance {tolerance.absolute} does not suit {dimension}. Use its unit, or a percentage."
        )


def check_value(name: str, value: Quantity, dimension: Dimension) -> None:
    if value.unit.dimension != dimension:
        raise InputError(f"{name} is {dimension}, but '{value}' is {value.unit.dimension}. Check its unit.")


def _one_dimension(found: set[Dimension]) -> Dimension:
    if len(found) > 1:
        raise UnsoundError(f"wrong dimension: its units are {' and '.join(sorted(map(str, found)))}. Make them agree.")
    return found.pop()


def _refuse_conversion(problem: Problem, step: Step) -> None:
    """`2*pi*N/60` and `phi*180/pi` have the right dimension, and would convert a second time."""
    nodes = list(walk(step.formula.root))
    if Name("pi") not in nodes:
        return
    numbers = {node.quantity.value for node in nodes if isinstance(node, Constant) and not node.quantity.unit.text}
    units = {step.unit[System.SI].text}
    for name in step.formula.names:
        given = problem.givens.get(name)
        units.add((given.choices[System.SI][0].unit if given else problem.steps[name].unit[System.SI]).text)
    if ("rpm" in units and numbers & {30, 60}) or (any("deg" in unit for unit in units) and 180 in numbers):
        raise InputError(
            "it converts rpm or degrees by hand, which would convert twice: inside a formula every value is already "
            "in SI (rad, rad/s). Remove the factor; the step's unit sets how the result is shown."
        )


def _check_names(place: str, wording: Wording, known: Collection[str]) -> None:
    for name in wording.names:
        if name not in known:
            raise InputError(f"{place}: '{name}' is not a given or a step.{suggest(name, known)}")


def _check_question(problem: Problem, givens: list[str], everything: list[str]) -> None:
    asks = {f"step '{name}': ask": part.ask for name, part in problem.parts.items()}
    for place, wording in {"statement": problem.statement, **asks}.items():
        if step := next((name for name in wording.names if name in problem.steps), None):
            raise InputError(
                f"{place}: '{step}' is a step. A paper prints only givens, since a step would be rounded "
                "and might give an answer away. Make it a given, or name it in words."
            )
        _check_names(place, wording, givens)
    for name, part in problem.parts.items():
        with at(f"step '{name}'"):
            _check_names("why", part.why, everything)
            if part.kind.is_numeric:
                check_tolerance(part.tolerance(), part.unit[System.SI].dimension)
            if part.kind is Kind.FORMULA and any("." in each for each in problem.steps[name].formula.names):
                raise InputError("a student cannot type a material's property. Make it a given, and use that name.")


def _check_mistakes(problem: Problem, known: Known, names: list[str]) -> None:
    order = list(known)
    for number, mistake in enumerate(problem.mistakes, 1):
        with at(f"mistake #{number}"):
            if mistake.step not in known:
                raise InputError(f"step: '{mistake.step}' is not a step or a given.{suggest(mistake.step, known)}")
            usable = order[: max(order.index(mistake.step) + 1, len(problem.givens))]
            with at("formula"):
                # Only its names are checked: many real slips, such as d³ for d⁴, have the wrong dimension.
                for name in mistake.formula.names:
                    dimension_of(Name(name), {each: known[each] for each in usable})
            _check_names("says", mistake.says, [*known, *names])


def _check_model(model: Model, known: Known) -> None:
    for place, formula in model.inputs():
        with at(place):
            require_dimension(formula.root, known, formula.dimension)
    results = model.result_dimensions()
    with_results = known | results
    for claim, result in model.agrees.items():
        with at(f"agrees.{claim.text}"):
            if not set(result.names) & set(results):
                hint = suggest(result.names[0] if result.names else "", results, 40)
                raise InputError(f"'{result.text}' uses none of the solver's results.{hint}")
            require_dimension(result.root, with_results, dimension_of(claim.root, known))
    for number, condition in enumerate(model.holds, 1):
        with at(f"holds #{number}"):
            check_condition(condition.root, with_results)


def _check_figure(model: Model, printable: list[str], known: Known) -> None:
    hints: Hints = getattr(model, "figure")  # noqa: B009 (each model declares its own kind of hints)
    for name in hints.hide:
        if name not in known:
            raise InputError(f"figure.hide: '{name}' is not a given or a step.{suggest(name, known)}")
    for place, wording in hints.wordings():
        if step := next((name for name in wording.names if name in known and name not in printable), None):
            raise InputError(f"figure.{place}: '{step}' is a step, and a figure prints only givens. Use its $symbol$.")
        _check_names(f"figure.{place}", wording, printable)


def _check_example(problem: Problem, example: Example, known: Known) -> None:
    for field, values, names in (("given", example.given, problem.givens), ("answers", example.answers, problem.steps)):
        with at(field):
            for name, value in values.items():
                if name not in names:
                    raise InputError(f"'{name}' is not one of the problem's {field}.{suggest(name, names)}")
                check_value(name, value, known[name])
