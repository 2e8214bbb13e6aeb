"""The words for a segment's sizes and spread torque."""

from typing import NamedTuple

from grader.bank.models import Input
from grader.figures.reading import Load, added
from grader.figures.shaft.plan import Plan


class Across(NamedTuple):
    """The label of a circle."""

    text: str
    is_radius: bool = False


def across(plan: Plan, diameter: Input | None, usual: str = "") -> Across:
    """`usual` is the customary symbol, which labels a lone segment if the question uses it for nothing else."""
    reading = plan.reading
    if radius := reading.radius_name(diameter):
        return Across(reading.name(radius), is_radius=True)
    text = reading.text(diameter)
    if diameter and not text and len(plan.model.segments) == 1 and reading.is_free_symbol(usual):
        text = f"${usual}$"
    return Across(text)


def outer_size(plan: Plan, number: int) -> Across:
    segment = plan.model.segments[number]
    return across(plan, segment.diameter, "d_o" if segment.bore else "d")


def bore_size(plan: Plan, number: int) -> Across:
    return Across("") if wall_size(plan, number) else across(plan, plan.model.segments[number].bore, "d_i")


def wall_size(plan: Plan, number: int) -> str:
    """The `t` of a bore written `d_o - 2*t`, or of an outside written `d_i + 2*t`."""
    segment, reading = plan.model.segments[number], plan.reading
    outer, bore = reading.terms(segment.diameter), reading.terms(segment.bore)
    match list(added([outer, added([bore], -1)]).items()):
        case [(name, 2.0)] if name and outer and bore and max(len(outer), len(bore)) > 1:
            return reading.name(name)
    return ""


def length_size(plan: Plan, number: int) -> str:
    lengths = (segment.length for segment in plan.model.segments[:12])
    return plan.reading.text(plan.model.segments[number].length, symbol=plan.reading.needs_symbols(lengths))


def whole_length(plan: Plan, numbers: list[int]) -> str:
    """The `L` of segments written `L/2` and `L/2`, or `a` and `L - a`."""
    each = [plan.reading.terms(plan.model.segments[number].length) for number in numbers]
    match list(added(each).items()):
        case [(name, 1.0)] if name and len(numbers) > 1 and all(each):
            return plan.reading.name(name)
    return ""


def spread_torque(plan: Plan, number: int) -> list[Load]:
    """At the segment's start and end, or nothing if it has none."""
    loads = [plan.reading.load(each, "", symbol=True) for each in plan.model.segments[number].distributed or ()]
    return loads if any(load.sense for load in loads) else []
