"""Rows of materials.toml: a printed name, a source, and properties in round values of each system."""

from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from grader.bank.by_system import read_by_system
from grader.errors import InputError, at
from grader.files.schema import parse_toml, read_written
from grader.formula.parse import check_name
from grader.units import Quantity, System, parse_quantity

MATERIALS_FILE = "materials.toml"


@dataclass(frozen=True)
class Material:
    id: str
    name: str
    properties: Mapping[str, Mapping[System, Quantity]]
    row: Mapping[str, Any]
    """As written, for an exam's record."""


def read_materials(path: Path) -> dict[str, Material]:
    text = read_written(path)
    with at(path):
        return parse_materials(parse_toml(text))


def parse_materials(rows: Mapping[str, Any]) -> dict[str, Material]:
    materials = {}
    for material_id, row in rows.items():
        with at(material_id):
            if not isinstance(row, dict) or not isinstance(row.get("name"), str):
                raise InputError('should be a [table] with a name, such as name = "brass".')
            properties = {}
            for name, value in row.items():
                if name not in ("name", "source"):
                    with at(name):
                        properties[check_name(name)] = read_by_system(value, parse_quantity)
            materials[material_id] = Material(material_id, row["name"], properties, row)
    return materials
