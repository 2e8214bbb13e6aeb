"""The LaTeX that a problem may use as maths.

Banks get shared, so this is a whitelist: nothing on it can read a file, define a command or leave maths mode, and
every back end can print all of it.
"""

import re
from functools import lru_cache

from grader.errors import InputError, UnsoundError, suggest
from grader.notation.symbols import GREEK

MAX_MATHS_LENGTH = 2000
MAX_MATHS_DEPTH = 30

ARGUMENTS = {"frac": 2, "dfrac": 2, "tfrac": 2} | dict.fromkeys(
    ["sqrt", "mathrm", "mathit", "mathbf", "text", "bar", "hat", "dot", "vec", "overline"], 1
)
SIGNS = frozenset(GREEK) | frozenset(
    """varepsilon varphi vartheta ell cdot times div pm mp le leq ge geq ne neq approx equiv propto sim ll gg
    to rightarrow Rightarrow circ prime infty partial sum int ldots cdots dots lceil rceil lfloor rfloor
    sin cos tan arcsin arccos arctan ln log exp min max quad qquad""".split()  # noqa: SIM905
)
_ESCAPED = frozenset(",;: %")
_PLAIN = re.compile(r"[A-Za-z0-9 \n+\-=<>()\[\]|/.,:;!'*]")
_DELIMITERS = frozenset(["(", ")", "[", "]", "|", ".", r"\lceil", r"\rceil", r"\lfloor", r"\rfloor"])
_TOKEN = re.compile(r"\\[A-Za-z]+|\\.|.", re.DOTALL)
_FROM_UNICODE = {letter: name for name, letter in GREEK.items()} | {
    "×": "times",
    "·": "cdot",
    "≤": "le",
    "≥": "ge",
    "≈": "approx",
    "±": "pm",
    "µ": "mu",
    "ϕ": "phi",
}
_TYPED = str.maketrans(
    {sign: rf"\{name} " for sign, name in _FROM_UNICODE.items()}
    | {"−": "-", "°": r"^{\circ}", "²": "^{2}", "³": "^{3}", "⁴": "^{4}", "~": r"\ ", "\u00a0": r"\ "}
)


@lru_cache(maxsize=4096)
def checked_maths(latex: str) -> str:
    """The same maths with typed signs (τ, ×) spelt as commands, or an error that says what is not allowed."""
    if len(latex) > MAX_MATHS_LENGTH:
        raise InputError(f"a piece of maths is over {MAX_MATHS_LENGTH} characters long. Split it.")
    latex = re.sub(r"\s+", " ", latex.translate(_TYPED))
    try:
        _Checker(latex).run(until=None, depth=0)
    except InputError as error:
        raise UnsoundError(f"the maths ${latex[:80]}$ does not typeset: {error}") from None
    return latex


class _Checker:
    def __init__(self, latex: str) -> None:
        self.tokens = [token for token in reversed(_TOKEN.findall(latex)) if token != " "]

    def run(self, until: str | None, depth: int) -> None:
        if depth > MAX_MATHS_DEPTH:
            raise InputError("the brackets are nested too deeply. Simplify it.")
        scripts: set[str] = set()
        while self.tokens:
            token = self.tokens.pop()
            if token == until:
                return
            if token in ("^", "_"):
                if token in scripts:
                    raise InputError(f"there are two '{token}' in a row. Group them with {{braces}}.")
                scripts.add(token)
                self.argument(token, depth)
            else:
                scripts.clear()
                self.atom(token, depth)
        if until:
            raise InputError(f"a closing {until} is missing. Add it.")

    def argument(self, owner: str, depth: int) -> None:
        if not self.tokens or self.tokens[-1] in ("^", "_", "}", r"\left", r"\right"):
            raise InputError(f"{owner} has nothing to act on. Put that in {{braces}} after it.")
        if self.tokens[-1][1:] in ARGUMENTS and owner not in ("^", "_"):
            raise InputError(f"put what {owner} acts on in {{braces}}.")
        self.atom(self.tokens.pop(), depth + 1)

    def atom(self, token: str, depth: int) -> None:
        name = token[1:] if token.startswith("\\") else None
        if token == "{":
            self.run("}", depth + 1)
        elif name == "left":
            self.delimiter()
            self.run(r"\right", depth + 1)
            self.delimiter()
        elif name == "text":
            self.words()
        elif name in ARGUMENTS:
            if name == "sqrt" and self.tokens[-1:] == ["["]:
                self.tokens.pop()
                self.run("]", depth + 1)
            for _ in range(ARGUMENTS[name]):
                self.argument(token, depth)
        elif token in ("}", r"\right"):
            raise InputError(f"{token} closes nothing. Remove it.")
        elif name is not None and name not in SIGNS and name not in _ESCAPED:
            hint = suggest(token, (rf"\{known}" for known in sorted(SIGNS | set(ARGUMENTS))))
            raise InputError(f"{token} is not a command that problems may use.{hint or ' See docs/problems.md.'}")
        elif name is None and not _PLAIN.fullmatch(token):
            raise InputError(
                f"'{token}' cannot be used. " + (r"Write \%." if token == "%" else "Move it outside the $.")
            )

    def delimiter(self) -> None:
        if not self.tokens or self.tokens.pop() not in _DELIMITERS:
            raise InputError(r"\left and \right each need a bracket after them.")

    def words(self) -> None:
        if self.tokens and self.tokens.pop() == "{":
            while self.tokens and _PLAIN.fullmatch(self.tokens[-1]):
                self.tokens.pop()
            if self.tokens and self.tokens.pop() == "}":
                return
        raise InputError(r"\text takes plain words in {braces}.")
