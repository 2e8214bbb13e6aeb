"""Maths that has passed the whitelist, as a tree. Typst is written from it, and long lines are broken on it."""

import re
from dataclasses import dataclass, replace

from grader.notation.maths import ARGUMENTS

_TOKEN = re.compile(r"\\text *\{[^{}]*\}|\\[A-Za-z]+|\\.|\S", re.DOTALL)


@dataclass(frozen=True, slots=True)
class Words:
    text: str


@dataclass(frozen=True, slots=True)
class Command:
    """A fraction, a root, an accent or a typeface. A plain {group} has an empty name."""

    name: str
    arguments: tuple["Row", ...]
    index: "Row" = ()
    """Of a root."""


@dataclass(frozen=True, slots=True)
class Fenced:
    left: str
    inside: "Row"
    right: str


@dataclass(frozen=True, slots=True)
class Scripted:
    base: "Atom"
    below: "Row | None" = None
    above: "Row | None" = None


Atom = str | Words | Command | Fenced | Scripted
"""A string is one character, or one command that takes no argument."""
Row = tuple[Atom, ...]
NOTHING = Command("", ((),))


def parse_maths(latex: str) -> Row:
    return _row(_TOKEN.findall(latex)[::-1], until=None)


def _row(tokens: list[str], until: str | None) -> Row:
    row: list[Atom] = []
    while tokens and (token := tokens.pop()) != until:
        if token in ("^", "_", "'"):
            last = row.pop() if row else NOTHING
            last = last if isinstance(last, Scripted) else Scripted(last)
            script = (r"\prime",) if token == "'" else _argument(tokens)
            if token == "_":
                row.append(replace(last, below=(*(last.below or ()), *script)))
            else:
                row.append(replace(last, above=(*(last.above or ()), *script)))
        else:
            row.append(_atom(token, tokens))
    return tuple(row)


def _argument(tokens: list[str]) -> Row:
    token = tokens.pop()
    return _row(tokens, "}") if token == "{" else (_atom(token, tokens),)


def _atom(token: str, tokens: list[str]) -> Atom:
    if token == "{":
        return Command("", (_row(tokens, "}"),))
    if token == r"\left":
        return Fenced(tokens.pop(), _row(tokens, r"\right"), tokens.pop())
    if token.startswith(r"\text"):
        return Words(token.partition("{")[2][:-1])
    if (name := token[1:]) in ARGUMENTS:
        index: Row = ()
        if name == "sqrt" and tokens[-1] == "[":
            tokens.pop()
            index = _row(tokens, "]")
        return Command(name, tuple(_argument(tokens) for _ in range(ARGUMENTS[name])), index)
    return token


def latex_of(row: Row) -> str:
    return "".join(map(_latex, row))


def _latex(atom: Atom) -> str:
    match atom:
        case Words(text):
            return rf"\text{{{text}}}"
        case Command(name, arguments, index):
            head = (rf"\{name}" if name else "") + (f"[{latex_of(index)}]" if index else "")
            return head + "".join(f"{{{latex_of(argument)}}}" for argument in arguments)
        case Fenced(left, inside, right):
            return rf"\left{_latex(left)}{latex_of(inside)}\right{_latex(right)}"
        case Scripted(base, below, above):
            scripts = (f"{sign}{{{latex_of(row)}}}" for sign, row in (("_", below), ("^", above)) if row is not None)
            return _latex(base) + "".join(scripts)
    return f"{atom} " if atom[1:].isalpha() else atom
