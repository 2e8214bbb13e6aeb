"""A model's optional `figure` table: what the drawing should show that the mechanics does not need to know."""

from collections.abc import Collection, Iterator
from typing import Annotated

from grader.bank.models.base import Length
from grader.bank.wording import Wording, parse_wording
from grader.errors import suggest
from grader.files.schema import Table, parsed_by

Words = Annotated[Wording, parsed_by(parse_wording)]


class Hints(Table):
    hide: tuple[str, ...] = ()
    """Givens and steps that get no label."""

    def wordings(self) -> Iterator[tuple[str, Wording]]:
        """Each text, with its place in the table."""
        return iter(())


class SpringHints(Hints):
    hanging: bool = False
    """The load pulls the spring by hooks, instead of pressing it between plates."""


class ToothHint(Table):
    gear: str
    radius: Length
    name: str = "P"


class ShaftHints(Hints):
    gears: tuple[str, ...] = ()
    pulleys: tuple[str, ...] = ()
    motors: tuple[str, ...] = ()
    propellers: tuple[str, ...] = ()
    bearings: tuple[str, ...] | None = None
    torques: dict[str, Words] = {}  # noqa: RUF012 (pydantic copies defaults)
    """What to print beside a station's arrow. An empty text removes the arrow."""
    notes: dict[str, Words] = {}  # noqa: RUF012
    materials: tuple[Words, ...] | None = None
    """One for each segment."""
    radius: Length | None = None
    tooth: ToothHint | None = None
    soil: str | None = None
    """The station at ground level, on a post that stands upright."""

    def wordings(self) -> Iterator[tuple[str, Wording]]:
        yield from ((f"torques.{station}", text) for station, text in self.torques.items())
        yield from ((f"notes.{station}", text) for station, text in self.notes.items())
        yield from ((f"materials #{number}", text) for number, text in enumerate(self.materials or (), 1))

    def check(self, stations: Collection[str], loaded: Collection[str], segments: int) -> None:
        named = {
            "gears": self.gears,
            "pulleys": self.pulleys,
            "motors": self.motors,
            "propellers": self.propellers,
            "bearings": self.bearings or (),
            "notes": tuple(self.notes),
            "tooth.gear": (self.tooth.gear,) if self.tooth else (),
            "soil": () if self.soil is None else (self.soil,),
        }
        for key, names in named.items():
            for name in names:
                if name not in stations:
                    raise ValueError(f"figure.{key}: no segment ends at '{name}'.{suggest(name, stations)}")
        for name in self.torques:
            if name not in loaded:
                raise ValueError(f"figure.torques: no torque or support is at '{name}'.{suggest(name, loaded)}")
        if self.materials is not None and len(self.materials) not in (0, segments):
            raise ValueError(f'figure.materials: give one for each of the {segments} segments, with "" for no name.')
