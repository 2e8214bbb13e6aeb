"""An author's text with a variant's values put in: `{{ d }}`, `{{ metal.name }}`, `{% if a > b %}`.

It is Jinja cut down to values and conditions. With no calls, loops or arithmetic, a stranger's file can neither run
code nor run for long.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from operator import itemgetter
from typing import Any

from jinja2 import StrictUndefined, Template, TemplateSyntaxError, nodes
from jinja2.sandbox import SandboxedEnvironment

from grader.errors import InputError
from grader.notation.numbers import quantity_latex, quantity_text
from grader.notation.prose import Prose, as_prose, paragraphs, split_maths
from grader.units import Quantity

MAX_WORDING_LENGTH = 10_000

_JINJA = SandboxedEnvironment(undefined=StrictUndefined, comment_start_string="\0#", comment_end_string="#\0")
_ALLOWED = (
    *(nodes.Output, nodes.TemplateData, nodes.Name, nodes.Getattr, nodes.Filter, nodes.Const, nodes.Neg),
    *(nodes.If, nodes.CondExpr, nodes.Compare, nodes.Operand, nodes.And, nodes.Or, nodes.Not),
)
# A value cannot know whether it stands in words or in maths, so it prints both forms between these marks.
_BOTH_FORMS = re.compile("\ue000(.*?)\ue001(.*?)\ue002")


@dataclass(frozen=True)
class Shown:
    """A value inside a text. It compares by its size in SI."""

    quantity: Quantity
    figures: int | None = None

    def forms(self) -> tuple[str, str]:
        """As it prints in words, and in maths."""
        return quantity_text(self.quantity, self.figures), quantity_latex(self.quantity, self.figures)

    def __str__(self) -> str:
        text, latex = self.forms()
        return f"\ue000{text}\ue001{latex}\ue002"

    def __float__(self) -> float:
        return self.quantity.si

    def __abs__(self) -> "Shown":
        return replace(self, quantity=replace(self.quantity, value=abs(self.quantity.value)))

    def __neg__(self) -> "Shown":
        return replace(self, quantity=replace(self.quantity, value=-self.quantity.value))

    def __eq__(self, other: Any) -> bool:
        return abs(float(self) - float(other)) <= 1e-12 * abs(float(self))

    def __lt__(self, other: Any) -> bool:
        return float(self) < float(other) and self != other

    def __gt__(self, other: Any) -> bool:
        return float(self) > float(other) and self != other

    def __le__(self, other: Any) -> bool:
        return not self > other

    def __ge__(self, other: Any) -> bool:
        return not self < other


@dataclass(frozen=True)
class Wording:
    text: str
    names: tuple[str, ...] = field(compare=False)
    """Givens, steps and material properties (`metal.name`) that it uses."""

    def __bool__(self) -> bool:
        return bool(self.text.strip())

    @cached_property
    def _template(self) -> Template:
        return _JINJA.from_string(self.text)

    def fill(self, value: Callable[[str], Shown | str]) -> Prose:
        if "{{" not in self.text and "{%" not in self.text:
            return Prose(self.text.strip())
        context: dict[str, Any] = {}
        for name in self.names:
            shown = value(name)
            role, _, own = name.rpartition(".")
            (context.setdefault(role, {}) if role else context)[own] = (
                as_prose(shown) if isinstance(shown, str) else shown
            )
        try:
            pieces = split_maths(self._template.render(context))
        except (TypeError, ValueError) as error:
            raise InputError("a condition in the text compares a number with words. Compare like with like.") from error
        forms = (_BOTH_FORMS.sub(itemgetter(1 + place % 2), piece) for place, piece in enumerate(pieces))
        return Prose("$".join(forms).strip())


NO_WORDING = Wording("", ())


def parse_wording(text: str) -> Wording:
    if len(text) > MAX_WORDING_LENGTH:
        raise InputError(f"the text is over {MAX_WORDING_LENGTH} characters long. Shorten it.")
    if control := re.search("[\0-\x08\x0b-\x1f\ue000-\ue002]|\t(?=au|heta|imes|ext|an|frac)", text):
        raise InputError(
            f'the text holds the control character {control[0]!r}. In "double quotes" TOML reads \\t, \\f and \\b '
            "as such characters, so put text with a backslash in 'single quotes'."
        )
    try:
        tree = _JINJA.parse(text)
        names = tuple(dict.fromkeys(_names(tree)))
        _JINJA.compile(tree)
    except TemplateSyntaxError as error:
        raise InputError(
            f"line {error.lineno} of the text: {error.message}. Write a value as {{{{ d }}}}, "
            "and in maths put a space between two opening braces."
        ) from error
    except (RecursionError, SyntaxError, ValueError) as error:
        raise InputError("the text's conditions are too long or nested too deeply. Simplify them.") from error
    # Every branch at once, with 1 for each value, so that bad maths is found before any variant prints it.
    # A space keeps the maths that ends one branch and the maths that starts the next from reading as $$.
    paragraphs(Prose(re.sub(r"\{%.*?%\}", " ", re.sub(r"\{\{.*?\}\}", "1", text, flags=re.DOTALL), flags=re.DOTALL)))
    return Wording(text, names)


def _names(parent: nodes.Node) -> Iterator[str]:
    for node in parent.iter_child_nodes():
        is_other_filter = isinstance(node, nodes.Filter) and (node.name != "abs" or node.args or node.kwargs)
        is_deep = isinstance(node, nodes.Getattr) and not isinstance(node.node, nodes.Name)
        if not isinstance(node, _ALLOWED) or is_other_filter or is_deep:
            raise InputError(
                f"line {node.lineno} of the text: only values ({{{{ d }}}}, {{{{ T | abs }}}}, {{{{ metal.name }}}}) "
                "and {% if %} may be used. Work anything else out in a step."
            )
        if isinstance(node, nodes.Getattr) and isinstance(node.node, nodes.Name):
            yield f"{node.node.name}.{node.attr}"
        elif isinstance(node, nodes.Name):
            yield node.name
        else:
            yield from _names(node)
