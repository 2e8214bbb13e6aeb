"""The marking rules that an exam file may set."""

import re
from dataclasses import dataclass
from fractions import Fraction
from typing import Annotated, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from grader.errors import InputError
from grader.files.schema import Table, parsed_by
from grader.notation.numbers import THIN_SPACE, points_text

MOST_FIGURES = 12


@dataclass(frozen=True)
class Figures:
    """A span of counts of significant figures."""

    least: int
    most: int

    def __str__(self) -> str:
        count = self.least if self.least == self.most else f"{self.least} to {self.most}"
        return f"{count} significant figure{'s' * (self.most > 1)}"


def _figures(text: str) -> Figures:
    match = re.fullmatch(r"(\d\d?)(?: *(?:to|-|–) *(\d\d?))?", text.strip())
    if not match or not 1 <= int(match[1]) <= int(match[2] or match[1]) <= MOST_FIGURES:
        raise InputError(f"'{text[:40]}' is not a count from 1 to {MOST_FIGURES}. Write it like 3 or \"3 to 5\".")
    return Figures(int(match[1]), int(match[2] or match[1]))


def _share(text: str) -> Fraction:
    match = re.fullmatch(r"(\d{1,3}(?:\.\d{1,20})?|\.\d{1,20}|\d\d?/[1-9]\d?)\s*(%?)", text.strip())
    if not match or (share := Fraction(match[1]) / (100 if match[2] else 1)) > 1:
        raise InputError(f"'{text[:40]}' is not a share of a part's points. Write it like \"50 %\" or 0.5.")
    return share


Share = Annotated[Fraction, parsed_by(_share)]


class Credit(Table):
    """The share of a part's points that each kind of answer earns."""

    carried: Share = Fraction(1)
    near_miss: Share = Fraction(0)
    mistake: Share = Fraction(0)
    sign: Share = Fraction(0)
    missing_unit: Share = Fraction(1, 2)
    wrong_figures: Share = Fraction(3, 4)


class Rules(Table):
    decimal: Annotated[Literal["point", "comma"], BeforeValidator(lambda value: str(value).strip().lower())] = "point"
    require_units: bool = False
    significant_figures: Annotated[Figures, parsed_by(_figures)] | None = None
    credit: Credit = Field(default_factory=Credit)

    @model_validator(mode="after")
    def _refuse_idle_credit(self) -> Self:
        if "missing_unit" in self.credit.model_fields_set and "require_units" not in self.model_fields_set:
            raise ValueError("credit.missing_unit needs its rule. Add require_units = true above the first table.")
        if "wrong_figures" in self.credit.model_fields_set and not self.significant_figures:
            raise ValueError("credit.wrong_figures needs its rule. Add significant_figures = 3 above the first table.")
        return self

    def in_words(self) -> tuple[str, ...]:
        """The rules in force, as sentences for the paper. The tolerance is stated apart."""
        credit, sentences = self.credit, []
        if self.require_units:
            sentences.append(f"Give the unit of each answer: a right value without it {_earns(credit.missing_unit)}.")
        else:
            sentences.append("A number without a unit is taken to be in the unit that is asked for.")
        if self.decimal == "comma":
            sentences.append("Write your decimals with a comma: 1,250 is one and a quarter, and 1.250 is 1250.")
        if self.significant_figures:
            sentences.append(
                f"Round to {self.significant_figures}: a right value with more or fewer {_earns(credit.wrong_figures)}."
            )
        sentences.append(f"An answer that follows correctly from your own earlier slip {_earns(credit.carried)}.")
        partial = {
            "A miss by less than twice the tolerance": credit.near_miss,
            "An answer that shows a recognised mistake of method": credit.mistake,
            "An answer that is right but for its sign": credit.sign,
        }
        return (*sentences, *(f"{answer} {_earns(share)}." for answer, share in partial.items() if share))

    def key_figures(self, usual: int) -> int:
        """The figures to print in a key, so that it obeys any rule on significant figures."""
        rule = self.significant_figures
        return min(max(usual, rule.least), rule.most) if rule else usual

    def key_text(self, answer: str) -> str:
        """A key as text that these rules read back. Where decimals take a comma, 1.250 would be 1250."""
        return f"{answer}e0" if self.decimal == "comma" and re.fullmatch(r"-?[1-9]\d{0,2}\.\d{3}", answer) else answer


def _earns(share: Fraction) -> str:
    if share in (0, 1):
        return "earns full marks" if share else "earns no marks"
    return f"earns {points_text(100 * share, 1)}{THIN_SPACE}% of its marks"
