"""Where a line of working may break: before an equals sign, and inside whatever is wider than the page."""

from collections.abc import Iterator, Sequence
from functools import lru_cache
from itertools import pairwise

from grader.render.maths_tree import NOTHING, Atom, Command, Fenced, Row, Scripted, Words, latex_of, parse_maths

LINE = 66
"""The width that always fits beside a symbol, in digits."""
STRAINED_LINE = 84
"""A fraction or a root up to this wide is better shrunk a little than opened out."""

_RELATIONS = frozenset([*"=<>", *(rf"\{name}" for name in ("le", "leq", "ge", "geq", "approx", "Rightarrow", "to"))])
_SUMS = frozenset(["+", "-", r"\pm", r"\mp"])
_GAPS = frozenset([r"\quad", r"\qquad"])
_OPENING, _CLOSING = frozenset(["(", "[", r"\lceil", r"\lfloor"]), frozenset([")", "]", r"\rceil", r"\rfloor"])
_WIDTHS = (
    dict.fromkeys([*_RELATIONS, *_SUMS, r"\times"], 2.5)
    | dict.fromkeys([*_OPENING, *_CLOSING, *".,|'", r"\;", "\\ "], 0.7)
    | dict.fromkeys([r"\min", r"\max", r"\sin", r"\cos", r"\tan", r"\arctan", r"\qquad"], 4.0)
    | {r"\,": 0.35, r"\quad": 2.0, "m": 1.7}
)
_SCRIPT_SIZE = 0.8


def chain_pieces(first: str, links: Sequence[str] = ()) -> tuple[str, ...]:
    """`first = link = link` as pieces of LaTeX, between any two of which the line may break."""
    return tuple(piece for latex in (first, *(f"{{}}= {link}" for link in links)) for piece in _pieces(latex))


@lru_cache(maxsize=4096)
def _pieces(latex: str) -> tuple[str, ...]:
    if len(latex) < LINE / 2 or _width(row := parse_maths(latex)) <= LINE:
        return (latex,)
    # An empty group keeps the space around a sign that starts a piece.
    return tuple(
        latex_of((NOTHING, *piece) if place and piece[0] in _RELATIONS | _SUMS else piece)
        for place, piece in enumerate(_broken(row))
    )


def _width(row: Row) -> float:
    return sum(map(_atom_width, row))


def _atom_width(atom: Atom) -> float:
    match atom:
        case Words(text):
            return len(text)
        case Command(name, arguments):
            return max(map(_width, arguments)) + 2 * (name == "sqrt")
        case Fenced(_, inside, _):
            return _width(inside) + 3
        case Scripted(base, below, above):
            return _atom_width(base) + _SCRIPT_SIZE * max(_width(below or ()), _width(above or ()))
    return _WIDTHS.get(atom, 1.4 if atom.isupper() else 1.0)


def _broken(row: Row) -> list[Row]:
    """Cut at the places that read best, and at worse ones only in a piece that is still too wide."""
    if _width(row) <= LINE:
        return [row]
    places = list(_places(row))
    if not places:
        opened = tuple(each for atom in row for each in _opened(atom))
        return [row] if opened == row else _broken(opened)
    best = min(cost for cost, _ in places)
    cuts = [0, *(place for cost, place in places if cost == best), len(row)]
    return [piece for start, end in pairwise(cuts) for piece in _broken(row[start:end])]


def _places(row: Row) -> Iterator[tuple[tuple[int, int], int]]:
    """Each place before which a cut may go, with its cost: the depth in brackets, then the kind of place."""
    depth = 0
    for place, atom in enumerate(row):
        before = _bare(row[place - 1]) if place else NOTHING
        if before != NOTHING and before not in _RELATIONS | _SUMS | _OPENING:
            if before in _GAPS and atom not in _GAPS:
                yield (depth, 0), place
            elif atom in _RELATIONS:
                yield (depth, 1), place
            elif atom in _SUMS or before == r"\;":
                yield (depth, 2), place
            elif atom == "/":
                yield (depth, 3), place
            elif _starts_factor(atom) and (before in _CLOSING or before == r"\," or isinstance(before, Fenced)):
                yield (depth, 4), place
        depth += (atom in _OPENING) - (_bare(atom) in _CLOSING)


def _bare(atom: Atom) -> Atom:
    return atom.base if isinstance(atom, Scripted) else atom


def _starts_factor(atom: Atom) -> bool:
    atom = _bare(atom)
    is_tall = isinstance(atom, Command) and atom.name.endswith(("frac", "sqrt"))
    return atom in _OPENING or isinstance(atom, Fenced) or is_tall


def _opened(atom: Atom) -> Row:
    """The same maths on one level, where it can be cut: a fraction with a slash, a root as a power."""
    if _atom_width(atom) <= STRAINED_LINE:
        return (atom,)
    match atom:
        case Command("frac" | "dfrac" | "tfrac", (above, below)):
            return ("[", "(", *above, ")", "/", "(", *below, ")", "]")
        case Command("sqrt", (inside,), index):
            return ("[", *inside, Scripted("]", above=("1", "/", *(index or "2"))))
        case Command("", (inside,)):
            return inside
        case Fenced(left, inside, right):
            return (*left.strip(".").split(), *inside, *right.strip(".").split())
        case Scripted(Fenced() as base, below, above):
            *most, last = _opened(base)
            return (*most, Scripted(last, below, above))
    return (atom,)
