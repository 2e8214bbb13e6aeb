"""Checks that a problem's words can be printed with any of its values in them."""

from collections.abc import Iterator

import numpy as np

from grader.bank.variants import Variants
from grader.checking.keys import Finding
from grader.errors import InputError
from grader.notation.prose import paragraphs


def extreme_rows(variants: Variants) -> list[int]:
    """The variants with the least and the greatest value of each given and step."""
    return sorted({int(pick(values)) for values in variants.values.values() for pick in (np.argmin, np.argmax)})


def wording_faults(variants: Variants) -> Iterator[Finding]:
    problem = variants.problem
    wordings = [problem.statement, *(mistake.says for mistake in problem.mistakes)]
    wordings += [each for step in problem.steps.values() for each in (step.why, step.then)]
    wordings += [each for part in problem.parts.values() for each in (part.ask, part.why)]
    for row in extreme_rows(variants):
        for wording in wordings:
            try:
                paragraphs(variants[row].say(wording))
            except InputError as error:
                yield row, f"the text that starts '{wording.text.strip()[:40]}' does not typeset: {error}"
                return
