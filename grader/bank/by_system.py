"""A field written once for both unit systems, or as `{ si = ..., us = ... }`."""

from collections.abc import Callable
from typing import Any

from pydantic import PlainValidator

from grader.errors import InputError, at, suggest
from grader.units import System


def read_by_system(value: object, parse: Callable[[str], Any]) -> dict[System, Any]:
    def read(text: object) -> Any:
        if isinstance(text, bool) or not isinstance(text, str | int | float):
            raise InputError('should be text in quotes, or { si = "...", us = "..." }.')
        return parse(str(text))

    if not isinstance(value, dict):
        return dict.fromkeys(System, read(value))
    for key in value:
        if key not in list(System):
            raise InputError(f"'{key}' is not a unit system.{suggest(key, System)}")
    read_values = {}
    for system in System:
        if system not in value:
            raise InputError(f"'{system}' is missing. Give both si and us, or one text for both.")
        with at(system):
            read_values[system] = read(value[system])
    return read_values


def by_system(parse: Callable[[str], Any]) -> PlainValidator:
    """For `Annotated`."""

    def validate(value: object) -> dict[System, Any]:
        try:
            return read_by_system(value, parse)
        except InputError as error:
            raise ValueError(str(error)) from error

    return PlainValidator(validate)
