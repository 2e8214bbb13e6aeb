"""A name in a formula becomes its printed symbol: `tau_max` is τ with an upright "max"."""

import re
from functools import lru_cache

GREEK = dict(
    zip(
        "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi chi "  # noqa: SIM905
        "psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega".split(),
        "αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ",
        strict=True,
    )
)


@lru_cache(maxsize=4096)
def symbol_latex(name: str) -> str:
    role, _, own = name.rpartition(".")
    base, *subscripts = [piece for piece in [*own.split("_"), *role.split("_")] if piece]
    if not subscripts and (numbered := re.fullmatch(r"([A-Za-z]+)(\d+)", base)):
        base, subscripts = numbered[1], [numbered[2]]
    below = ",".join(_piece(piece, stations=True) for piece in subscripts)
    return f"{_piece(base)}_{{{below}}}" if below else _piece(base)


def _piece(text: str, stations: bool = False) -> str:
    if text in GREEK:
        return rf"\{text}"
    if len(text) == 1 or text.isdigit() or (stations and text.isupper()):
        return text
    return rf"\mathrm{{{text}}}"
