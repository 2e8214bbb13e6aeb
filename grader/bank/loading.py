"""A problem file becomes a `Problem`."""

from collections.abc import Mapping
from pathlib import Path

from grader.bank.consistency import check_consistency
from grader.bank.givens import Property
from grader.bank.materials import Material
from grader.bank.problem import Given, Mistake, Part, Problem, Step
from grader.bank.schema import Kind, ProblemFile, StepTable
from grader.errors import InputError, at, suggest
from grader.files.schema import parse_toml, read_written, validate
from grader.formula.tree import Apply
from grader.units import Quantity, System

_KIND_OF_ROUNDING = {"ceil": Kind.COUNT, "floor": Kind.COUNT, "round_up": Kind.SIZE, "round_down": Kind.SIZE}


def load_problem(path: Path, known_materials: Mapping[str, Material]) -> Problem:
    text = read_written(path)
    with at(path):
        file = validate(ProblemFile, parse_toml(text))
        materials = {role: _materials(role, ids, known_materials) for role, ids in file.material.items()}
        givens = _givens(file, materials)
        steps, parts = _steps_and_parts(file, taken={*givens, *materials})
        problem = Problem(
            id=path.stem,
            path=path,
            text=text,
            title=file.title,
            topic=file.topic,
            level=file.level,
            statement=file.statement,
            require=file.require,
            materials=materials,
            givens=givens,
            steps=steps,
            parts=parts,
            mistakes=tuple(Mistake(each.step, each.formula, each.says) for each in file.mistake),
            models=file.models,
            examples=file.example,
            symbols=file.symbol,
        )
        check_consistency(problem)
    return problem


def _materials(role: str, ids: tuple[str, ...], known: Mapping[str, Material]) -> tuple[Material, ...]:
    with at(f"material.{role}"):
        if not ids:
            raise InputError("the list is empty. Name at least one material.")
        for material_id in ids:
            if material_id not in known:
                raise InputError(f"'{material_id}' is not in materials.toml.{suggest(material_id, known, 30)}")
    return tuple(known[material_id] for material_id in dict.fromkeys(ids))


def _givens(file: ProblemFile, materials: Mapping[str, tuple[Material, ...]]) -> dict[str, Given]:
    properties = {
        f"{role}.{name}": Given(f"{role}.{name}", {s: tuple(m.properties[name][s] for m in rows) for s in System}, role)
        for role, rows in materials.items()
        for name in rows[0].properties
        if all(name in material.properties for material in rows)
    }
    givens = {}
    for name, written in file.given.items():
        with at(f"given.{name}"):
            if name in materials:
                raise InputError("a material has this name too. Rename one of them.")
            givens[name] = _given(name, written, properties)
    return givens | properties


def _given(
    name: str, written: Mapping[System, tuple[Quantity, ...] | Property], properties: Mapping[str, Given]
) -> Given:
    si, us = written[System.SI], written[System.US]
    if isinstance(si, tuple) and isinstance(us, tuple):
        return Given(name, {System.SI: si, System.US: us})
    if si != us or isinstance(si, tuple):
        raise InputError('a material\'s property serves both systems. Write it once, as in G = "metal.G".')
    source = f"{si.role}.{si.name}"
    if source not in properties:
        hint = suggest(source, properties) or " List the materials under [material]."
        raise InputError(f"'{source}' is not a property that every listed material has.{hint}")
    return Given(name, properties[source].choices, si.role)


def _steps_and_parts(file: ProblemFile, taken: set[str]) -> tuple[dict[str, Step], dict[str, Part]]:
    steps: dict[str, Step] = {}
    parts: dict[str, Part] = {}
    for each in file.step:
        with at(f"step '{each.name}'"):
            if each.name in taken:
                raise InputError("a given, a material or an earlier step has this name. Rename one of them.")
            taken.add(each.name)
            kind = _kind(each)
            if each.formula:
                steps[each.name] = Step(
                    each.name, each.formula, each.unit, kind, each.signed, each.why, each.equations, each.then
                )
            if each.ask:
                tolerance = each.tolerance or file.tolerance
                parts[each.name] = Part(each.name, each.ask, kind, each.unit, each.signed, tolerance, each.why)
    if not any(part.kind is not Kind.SKETCH for part in parts.values()):
        raise InputError('no step has an ask, so there is no question. Add ask = "Find ..." to a step with a formula.')
    return steps, parts


def _kind(step: StepTable) -> Kind:
    if step.kind is Kind.SKETCH:
        if step.formula or not step.ask:
            raise InputError("a sketch has an ask and no formula. Describe the right answer in why.")
        return step.kind
    if not step.formula:
        raise InputError("'formula' is missing. Add it.")
    root = step.formula.root
    kind = step.kind or _KIND_OF_ROUNDING.get(root.operator if isinstance(root, Apply) else "", Kind.NUMBER)
    if kind.is_exact and step.tolerance:
        raise InputError(f'a {kind} is marked exactly. Remove its tolerance, or write kind = "number".')
    return kind
