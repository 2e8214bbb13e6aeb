"""Whether a problem's pages can really be set."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from fractions import Fraction

from grader.bank.variants import Variant
from grader.errors import InputError, some_of
from grader.exam.spec import AskedPart, Question, letters
from grader.render.latex import Latex
from grader.render.practice import practice_document
from grader.render.typesetter import Body, TypesettingError
from grader.render.typst import Typst

Fault = tuple[Variant, str]


def typesetting_faults(variants: Sequence[Variant]) -> list[Fault]:
    """Set each variant's paper and solution, with every part and every mistake's message, in one run of Typst."""
    typst, latex = Typst(), Latex()
    faults: list[Fault] = []
    bodies: list[tuple[Variant, Body]] = []
    for variant in variants:
        try:
            document = practice_document([(_every_part(variant), variant)], variant.problem.title, "letter", True)
            remarks = [variant.say(mistake.says) for mistake in variant.problem.mistakes]
            document = replace(document, content={**document.content, "remarks": remarks})
            bodies.append((variant, typst.body(document)))
            lacking = latex.body(document).lacking
        except InputError as error:
            faults.append((variant, f"it does not typeset: {error}"))
            continue
        if lacking:
            characters = some_of(f"'{character}'" for character in sorted(lacking))
            faults.append((variant, f"LaTeX cannot print {characters}. Use other characters, or write them as maths."))
    return faults + list(_faults_in_setting(typst, bodies)) if bodies else faults


def _every_part(variant: Variant) -> Question:
    parts = enumerate(variant.problem.parts.values())
    asked = tuple(AskedPart(f"1{letters(index)}", part, Fraction(1), part.tolerance()) for index, part in parts)
    return Question(1, variant.problem, variant.system, asked)


def _faults_in_setting(typst: Typst, bodies: Sequence[tuple[Variant, Body]]) -> Iterator[Fault]:
    """One error stops a whole run, so a run that fails is halved until each culprit stands alone."""
    try:
        overflows = typst.run([body for _, body in bodies]).overflows
    except TypesettingError as error:
        if len(bodies) == 1:
            yield bodies[0][0], f"it does not typeset: {error}"
        else:
            yield from _faults_in_setting(typst, bodies[: len(bodies) // 2])
            yield from _faults_in_setting(typst, bodies[len(bodies) // 2 :])
    else:
        yield from ((bodies[number][0], f"{place}. Shorten it.") for number, place in dict.fromkeys(overflows))
