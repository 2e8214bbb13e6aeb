"""Finding a student by any id that the roster has. It never chooses between two."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property

from grader.lms.columns import Field
from grader.lms.identity import Identity, loose_id, name_key
from grader.lms.roster import Student

_Index = dict[tuple[Field | None, str], set[str]]
"""Students' ids by the kind and text of any id of theirs. None is any kind but Canvas's own numbering."""
_LONGEST_COMPARED = 60


class Directory:
    def __init__(self, students: Iterable[Student]) -> None:
        self.students = {student.id: student for student in students}
        self._exact = self._index(str)

    def candidates(self, identity: Identity) -> set[str]:
        """Whom a row could belong to. Several, if one id is ambiguous or if its ids and name disagree."""
        found = [each for field, text in identity.ids if (each := self._with_id(field, text))]
        if not found:
            return self._with_name(identity) & self._hinted(identity) if identity.ids else self._with_name(identity)
        agreed = set.intersection(*found) or set.union(*found)
        if len(agreed) == 1 and identity.name and identity.name != self.students[min(agreed)].name:
            named = self._with_name(identity)
            return agreed if agreed <= named else agreed | named
        return agreed

    def with_id(self, text: str) -> set[str]:
        return self._with_id(Field.NUMBER, text)

    def suggestions(self, identity: Identity) -> set[str]:
        """Those of the same name, or else with an id or a name that is one slip away."""
        if likely := self._with_name(identity) or self._hinted(identity):
            return likely
        texts = [*(loose_id(text) for field, text in identity.ids if field is not Field.CANVAS_ID), identity.name]
        return {each for text in texts for slip in _slips(name_key(text)) for each in self._near.get(slip, ())}

    def _with_id(self, field: Field, text: str) -> set[str]:
        kinds = (field,) if field is Field.CANVAS_ID else (field, None)
        for kind in kinds:
            if found := self._exact.get((kind, text)):
                return found
        loose = loose_id(text)
        return next(filter(None, (self._loose.get((kind, loose)) for kind in kinds)), set())

    def _with_name(self, identity: Identity) -> set[str]:
        return self._names.get(name_key(identity.name), set())

    def _hinted(self, identity: Identity) -> set[str]:
        """Weak evidence: an email that begins with a login, or a Canvas id that is on the roster as something else."""
        stems = (loose_id(text.partition("@")[0]) for _, text in identity.ids)
        return {each for stem in stems for each in self._stems.get((None, stem), ())}

    @cached_property
    def _loose(self) -> _Index:
        return self._index(loose_id)

    @cached_property
    def _stems(self) -> _Index:
        return self._index(lambda text: loose_id(text.partition("@")[0]))

    @cached_property
    def _names(self) -> dict[str, set[str]]:
        names = defaultdict(set)
        for student in self.students.values():
            if student.name:
                names[name_key(student.name)].add(student.id)
        return names

    @cached_property
    def _near(self) -> dict[str, list[str]]:
        near = defaultdict(list)
        for student in self.students.values():
            for text in {loose_id(student.id), student.login, student.email, student.name}:
                for slip in _slips(name_key(text)):
                    near[slip].append(student.id)
        return near

    def _index(self, form: Callable[[str], str]) -> _Index:
        index: _Index = defaultdict(set)
        for student in self.students.values():
            own = ((Field.NUMBER, student.id), (Field.LOGIN, student.login), (Field.EMAIL, student.email))
            for field, text in (*own, (None, student.number), (Field.CANVAS_ID, student.canvas_id)):
                if text:
                    index[field, form(text)].add(student.id)
                if text and field is not Field.CANVAS_ID:
                    index[None, form(text)].add(student.id)
        return index


def _slips(text: str) -> Iterator[str]:
    """Two texts share one of these if they differ by one wrong, missing, extra or swapped character."""
    if 2 < len(text) <= _LONGEST_COMPARED:
        yield text
        yield from (text[:place] + text[place + 1 :] for place in range(len(text)))
