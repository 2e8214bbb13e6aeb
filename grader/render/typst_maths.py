"""The whitelist's LaTeX as Typst maths.

Every sign is escaped, so nothing that an author writes can pair up with, or act as, Typst's own syntax.
"""

from functools import lru_cache

from grader.notation.symbols import GREEK
from grader.render.maths_tree import NOTHING, Atom, Command, Fenced, Row, Scripted, Words, parse_maths

_SIGNS = GREEK | {
    "epsilon": "ϵ", "varepsilon": "ε", "phi": "ϕ", "varphi": "φ", "vartheta": "ϑ", "ell": "ℓ",
    "cdot": "⋅", "times": "×", "div": "÷", "pm": "±", "mp": "∓", "circ": "∘", "prime": "′",
    "le": "≤", "leq": "≤", "ge": "≥", "geq": "≥", "ne": "≠", "neq": "≠", "approx": "≈", "equiv": "≡",
    "propto": "∝", "sim": "∼", "ll": "≪", "gg": "≫", "to": "→", "rightarrow": "→", "Rightarrow": "⇒",
    "infty": "∞", "partial": "∂", "sum": "∑", "int": "∫", "ldots": "…", "dots": "…", "cdots": "⋯",
    "lceil": "⌈", "rceil": "⌉", "lfloor": "⌊", "rfloor": "⌋", "%": "%",
}  # fmt: skip
_SPACES = {",": "thin", ":": "med", ";": "thick", " ": "space", "quad": "quad", "qquad": "wide"}
_CHARACTERS = {"-": r"\−", "*": r"\∗", "'": r"\′", "/": r'class("normal",\/)', "|": r'class("normal",\|)'}
_COMMANDS = {
    "frac": "frac({},{})",
    "dfrac": "display(frac({},{}))",
    "tfrac": "inline(frac({},{}))",
    "sqrt": "sqrt({})",
    "mathrm": "upright({})",
    "mathit": "italic({})",
    "mathbf": "bold(upright({}))",
    "bar": "macron({})",
    "hat": "hat({})",
    "dot": "accent({},dot)",
    "vec": "accent({},arrow)",
    "overline": "overline({})",
    "": 'class("normal",{})',
}
_EMPTY = "#box();"


def typst_string(text: str) -> str:
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"') + '"'


@lru_cache(maxsize=8192)
def typst_maths(latex: str) -> str:
    """What goes between Typst's dollar signs. `latex` has passed the whitelist."""
    return _row(parse_maths(latex))


def _row(row: Row) -> str:
    source = ""
    for piece in map(_atom, row):
        # Typst prints a space that stands beside words, so there is one only where two names would run together.
        joins = source[-1:].isalnum() and piece[0].isalnum() and not (source[-1] + piece[0]).isdigit()
        source += " " * joins + piece
    return source or _EMPTY


def _atom(atom: Atom) -> str:
    match atom:
        case Words(text):
            return f"upright({typst_string(text)})" if text else _EMPTY
        case Command("sqrt", (inside,), index) if index:
            return f"root({_row(index)},{_row(inside)})"
        case Command(name, arguments):
            return _EMPTY if atom == NOTHING else _COMMANDS[name].format(*map(_row, arguments))
        case Fenced(left, inside, right):
            return f"lr({_fence(left, 'opening')}{_row(inside)}{_fence(right, 'closing')})"
        case Scripted(base, None, (r"\circ",)):
            return _atom(base) + r"\°"
        case Scripted(base, below, above):
            scripts = (f",{side}:{_row(row)}" for side, row in (("b", below), ("t", above)) if row)
            return f"attach({_atom(base)}{''.join(scripts)})"
    return _token(atom)


def _fence(token: str, side: str) -> str:
    if token == "|":
        return rf'class("{side}",\|)' if side == "opening" else r"\|"
    return _EMPTY if token == "." else _token(token)


def _token(token: str) -> str:
    if not token.startswith("\\"):
        return token if token.isalnum() else _CHARACTERS.get(token, "\\" + token)
    name = token[1:]
    # What is left is an operator, such as sin or max, which Typst names as LaTeX does.
    return "\\" + _SIGNS[name] if name in _SIGNS else _SPACES.get(name, name)
