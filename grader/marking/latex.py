"""The LaTeX that students and equation editors write becomes plain text. Nothing is ever run."""

import re
from collections.abc import Callable

from grader.notation.symbols import GREEK

_MEANINGS = (
    GREEK
    | {"varphi": "φ", "vartheta": "θ", "varepsilon": "ε", "mu": "µ", "micro": "µ", "ell": "l"}
    | {"times": "×", "cdot": "*", "ast": "*", "div": "/", "per": "/", "pm": "±", "mp": "±", "infty": "∞", "sim": "~"}
    | {"circ": "°", "degree": "°", "textdegree": "°", "percent": "%", "prime": "'", "squared": "^2", "cubed": "^3"}
    | dict.fromkeys(("approx", "simeq", "cong"), "=")
    | dict.fromkeys(("le", "leq", "lt", "ll", "ge", "geq", "gt", "gg"), "<")
    | dict.fromkeys(("ne", "neq"), "≠")
    | dict.fromkeys(("to", "rightarrow", "Rightarrow", "implies", "therefore"), " so ")
    | dict.fromkeys(("quad", "qquad", "thinspace", "space"), " ")
    | dict.fromkeys(("left", "right", "big", "Big", "displaystyle", "rm", "it", "bf"), "")
    | {prefix: prefix for prefix in ("kilo", "mega", "giga", "milli", "centi")}
    | {name: f"{name} " for name in ("newton", "metre", "meter", "pascal", "radian", "watt", "joule", "second", "deg")}
    | {name: f" {name}" for name in ("sin", "cos", "tan", "arcsin", "arccos", "arctan", "ln", "exp", "min", "max")}
)
_COMMAND = re.compile(r"\\([A-Za-z]+)")
_INNER = r"\{([^{}]*)\}"
_FRACTION = r"\\[dt]?frac ?"
_WRAPPER = r"\\(?:text(?:rm|bf|it|normal)?|math(?:rm|bf|it|sf)|operatorname|mbox|boxed|underline|num|si|unit) ?"
_SPACING = (
    (r"\\[()\[\]]|\$|\\!", ""),
    (r"\\[,;: \\]|\\hspace\{[\w.]*\}", " "),
    (r"(?<=[\d}])~", " "),
    (r"\\([%_])", r"\1"),
    (r"\{([,.])\}", r"\1"),
    (r"\{(\\cdot|\\times)\}", r"\1 "),
    (rf"({_FRACTION})(\d)(\d)", r"\1{\2}{\3}"),
    (r"\^ ?(?:\\circ\b|\{ ?(?:\\circ|o) ?\})", "°"),
)
# Each acts on the innermost braces, so that repeating them unwraps any nesting.
_GROUPS: tuple[tuple[str, str | Callable[[re.Match[str]], str]], ...] = (
    (rf"\\(?:SI|qty){_INNER}{_INNER}", r"\1 \2"),
    (_WRAPPER + _INNER, r"\1"),
    (r"_ ?" + _INNER, lambda group: "_" + re.sub("[ ,]", "", group[1]) + " "),
    (rf"(?<![\w.^])(\d+) ?{_FRACTION}\{{(\d+)\}}\{{(\d+)\}}", r"\1 \2/\3"),
    (rf"{_FRACTION}{_INNER} ?{_INNER}", r"((\1)/(\2))"),
    (rf"\\sqrt ?\[(\d)\]{_INNER}", r"((\2)^(1/\1))"),
    (r"\\sqrt ?" + _INNER, r"√(\1)"),
    (r"\^ ?" + _INNER, r"^(\1)"),
    (r"(?<![A-Za-z}\]_^])(?<!frac )(?<!\} )\{([^{}]*)\}(?! ?\{)", r"(\1)"),
)
_MOST_NESTING = 12


def without_latex(text: str) -> str:
    """A command that is not known keeps its backslash, which makes the answer unreadable."""
    for pattern, plain in _SPACING:
        text = re.sub(pattern, plain, text)
    text = _COMMAND.sub(lambda command: _MEANINGS.get(command[1], command[0]), text)
    for _ in range(_MOST_NESTING):
        if "{" not in text:
            break
        for pattern, replacement in _GROUPS:
            text = re.sub(pattern, replacement, text)
    return text.replace(r"\sqrt", "√")
