"""What checking one problem finds."""

from dataclasses import dataclass
from pathlib import Path

from grader.units import System


@dataclass(frozen=True)
class PartSummary:
    name: str
    answers: str
    """Their range, in words."""
    neighbour: float | None
    """The chance that another student's right answer passes. None where that says nothing: a count, a formula."""


@dataclass(frozen=True)
class SystemSummary:
    system: System
    variants: int
    is_estimate: bool
    require_met: float
    parts: tuple[PartSummary, ...]
    governing: dict[str, dict[str, float]]
    """For each step that is a min or a max, the share of variants in which each of its values is the one taken."""


@dataclass(frozen=True)
class Audit:
    path: Path
    faults: tuple[str, ...]
    advice: tuple[str, ...] = ()
    """Worth mending, but no reason to fail."""
    summaries: tuple[SystemSummary, ...] = ()
    is_unreadable: bool = False
