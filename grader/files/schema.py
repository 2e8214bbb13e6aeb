"""Files that people write (TOML, JSON) become checked tables, or errors that name the field and the mend."""

import json
import re
import tomllib
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ConfigDict, PlainValidator, ValidationError, model_validator
from pydantic_core import ErrorDetails

from grader.errors import InputError, at, suggest
from grader.files.decoding import decode, read_bytes

MAX_WRITTEN_FILE = 2**20
MOST_ERRORS_SHOWN = 5


class Table(BaseModel):
    """A table of a file that people write. Unknown keys are errors."""

    model_config = ConfigDict(frozen=True, arbitrary_types_allowed=True, defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, Mapping):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    raise ValueError(f"'{key}' is not a known key here.{suggest(str(key), known, most=30)}")
        return data


T = TypeVar("T", bound=Table)


def parsed_by(parse: Callable[[str], object]) -> PlainValidator:
    """For `Annotated`: a field written as text (or a bare number) and read by `parse`."""

    def validate(value: object) -> object:
        if isinstance(value, bool) or not isinstance(value, str | int | float):
            raise ValueError("should be text in quotes.")
        try:
            return parse(str(value))
        except InputError as error:
            raise ValueError(str(error)) from error

    return PlainValidator(validate)


def read_written(path: Path) -> str:
    data = read_bytes(path, MAX_WRITTEN_FILE)
    with at(path):
        return decode(data)


def parse_toml(text: str) -> dict[str, Any]:
    try:
        return tomllib.loads(text)
    except RecursionError as error:
        raise InputError("is nested too deeply. Remove the extra brackets.") from error
    except ValueError as error:
        raise InputError(f"is not valid TOML: {error}. {_toml_mend(text, str(error))}") from error


def _toml_mend(text: str, message: str) -> str:
    place = re.search(r"at line (\d+)", message)
    line = text.split("\n")[int(place[1]) - 1] if place else ""
    if re.search("[“”‘’„]", line):
        return 'Replace the curly quotes on that line with straight ones (").'
    if re.search("[\u00a0\u200b\u202f\ufeff\u3000]", line):
        return "That line holds an invisible or no-break space: type it again."
    if "\\" in line:
        return "Put text that holds a backslash in 'single quotes'."
    return 'Text and quantities go in quotes, as in tolerance = "1 %".'


def parse_json(text: str) -> Any:
    try:
        return json.loads(text)
    except (ValueError, RecursionError) as error:
        raise InputError(f"is not valid JSON: {error}. Check the commas, quotes and brackets there.") from error


def validate(schema: type[T], data: object) -> T:
    try:
        return schema.model_validate(data)
    except ValidationError as error:
        faults = error.errors()[:MOST_ERRORS_SHOWN]
        cause = getattr(faults[0].get("ctx", {}).get("error"), "__cause__", None)
        kind = type(cause) if isinstance(cause, InputError) else InputError
        raise kind("\n  ".join(map(_describe, faults))) from error


def _describe(fault: ErrorDetails) -> str:
    place, kind = fault["loc"], fault["type"]
    if kind == "missing":
        place, message = place[:-1], f"'{place[-1]}' is missing. Add it."
    elif kind == "value_error":
        message = str(fault["ctx"]["error"])
    elif kind in ("model_type", "dict_type"):
        message = "should be a table of keys and values."
    elif kind in ("list_type", "tuple_type"):
        message = "should be a list, in [brackets]; a repeated table's heading takes [[two]]."
    else:
        found = repr(fault["input"])
        message = fault["msg"].removeprefix("Input ") + (f", not {found}." if len(found) < 60 else ".")
    return f"{_field(place)}: {message}" if place else message


def _field(place: Sequence[int | str]) -> str:
    keys = (key for key in place if key not in ("*", "[key]"))
    return "".join(f" #{key + 1}" if isinstance(key, int) else f".{key}" for key in keys).lstrip(".")
