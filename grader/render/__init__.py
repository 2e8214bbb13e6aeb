"""Papers, keys, solutions and feedback as PDF, by LaTeX or Typst, and as HTML."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from grader.render.faults import typesetting_faults
    from grader.render.practice import practice_sheet

__all__ = ["practice_sheet", "typesetting_faults"]

_HOMES = {"practice_sheet": "practice", "typesetting_faults": "faults"}


def __getattr__(name: str) -> Any:
    """The PDF engines are slow to import, and those who only write HTML do not need them."""
    if name not in _HOMES:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.{_HOMES[name]}"), name)
