"""A shaft's figure in words. It says what the drawing shows, and no more."""

from collections.abc import Iterator

from grader.figures.reading import station_text
from grader.figures.shaft import sizes
from grader.figures.shaft.plan import Plan, span_text
from grader.figures.shaft.rows import Row
from grader.notation.prose import listed

_SENSES = {1: "positive", -1: "negative"}


def describe(plan: Plan) -> str:
    sentences = [sentence for row in plan.rows for sentence in _shaft(plan, row)]
    return " ".join([*sentences, *_fittings(plan), *_loads(plan), *plan.remarks])


def _shaft(plan: Plan, row: Row) -> Iterator[str]:
    if not row.axis.spans:
        return
    way = "An upright post runs down" if plan.upright else "A shaft runs from left to right"
    yield f"{way} through {listed(map(station_text, row.axis.stations))}."
    if whole := sizes.whole_length(plan, [span[0] for span in row.axis.spans]):
        yield f"Its whole length is {whole}."
    inside = {number for span in row.axis.spans for number in span[1:]}
    for number in row.axis.numbers:
        segment, outer, bore = (
            plan.model.segments[number],
            sizes.outer_size(plan, number),
            sizes.bore_size(plan, number),
        )
        kind = ("hollow" if plan.radii[number].bore else "solid") + " and tapered" * bool(segment.diameter_end)
        facts = {
            "material": plan.materials[number],
            "length": sizes.length_size(plan, number),
            "radius" if outer.is_radius else "diameter": outer.text,
            "size at its far end": sizes.across(plan, segment.diameter_end).text,
            "inner radius" if bore.is_radius else "bore": bore.text,
            "wall": sizes.wall_size(plan, number),
        }
        name = f"{'Inside, segment' if number in inside else 'Segment'} {span_text(segment.start, segment.end)}"
        yield f"{name} is {kind}{''.join(f', {fact} {text}' for fact, text in facts.items() if text)}."


def _fittings(plan: Plan) -> Iterator[str]:
    hints, reading = plan.model.figure, plan.reading
    for words, stations in (
        ("It is fixed at", plan.walls),
        ("There is a motor at", hints.motors),
        ("There is a gear at", hints.gears),
        ("There is a pulley at", hints.pulleys),
        ("There is a propeller at", hints.propellers),
        ("There is a bearing at", hints.bearings or ()),
        ("It is in the ground below", [hints.soil] if hints.soil else []),
    ):
        if stations:
            yield f"{words} {listed(map(station_text, stations))}."
    for mesh in plan.model.meshes:
        radii = ("" if gear in plan.notes else reading.text(r) for gear, r in zip(mesh.gears, mesh.radii, strict=True))
        a, b = (station_text(gear) + f" (radius {r})" * bool(r) for gear, r in zip(mesh.gears, radii, strict=True))
        yield f"Gear {a} meshes with gear {b}."
    yield from (f"At {station_text(station)}: {text}." for station, text in plan.notes.items() if text)
    if radius := reading.text(hints.radius):
        yield f"The cross-section marks the radius {radius}."
    if tooth := hints.tooth:
        radius = reading.text(tooth.radius)
        place = f", at the radius {radius}" * bool(radius)
        yield f"Tooth {station_text(tooth.name)} is on gear {station_text(tooth.gear)}{place}."


def _loads(plan: Plan) -> Iterator[str]:
    spread = {number: loads for number in range(len(plan.radii)) if (loads := sizes.spread_torque(plan, number))}
    if plan.torques or spread:
        yield f"Senses follow the right-hand rule about $x$, which points {'down' if plan.upright else 'to the right'}."
    for station, (sense, text) in plan.torques.items():
        yield f"A {_SENSES[sense]} torque{f', {text},' * bool(text)} acts at {station_text(station)}."
    for number, loads in spread.items():
        segment = plan.model.segments[number]
        start, end = (f"{_SENSES[sense]}{f', {text},' * bool(text)}" if sense else "zero" for sense, text in loads)
        yield (
            f"A torque is distributed along {span_text(segment.start, segment.end)}: "
            f"{start} at {station_text(segment.start)} and {end} at {station_text(segment.end)}."
        )
