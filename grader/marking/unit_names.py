"""The words that students use for units, and the unit that each stands for."""

import re
from functools import cache, lru_cache

from grader.errors import InputError
from grader.units import Dimension, parse_unit
from grader.units.dimension import ANGLE, LENGTH, PLAIN

# In any letter case. Where case alone tells two apart, a shaft's scale decides (mpa is MPa), apart from _MILLI.
_SYMBOLS = """m mm cm km µm in ft yd N kN MN GN daN lbf kip kgf ozf Pa kPa MPa GPa hPa bar kbar atm psi ksi Msi kpsi
    Mpsi psf ksf J kJ mJ W kW MW GW hp rad mrad µrad deg rev rpm krpm rps Hz kHz s min h g kg lbm arcmin arcsec"""
_MILLI = ("mN", "mW", "MJ", "mHz")
_PREFIXES = {"": "", "micro": "µ", "milli": "m", "centi": "c", "kilo": "k", "mega": "M", "giga": "G"}
_TAKE_PREFIXES = {
    "m": "meter metre",
    "N": "newton",
    "Pa": "pascal pa",
    "J": "joule",
    "W": "watt",
    "Hz": "hertz",
    "rad": "radian rad",
    "g": "gram gramme",
}
_OTHER_WORDS = {
    "in": "in inch inches",
    "ft": "ft foot feet",
    "mm": "mm milimeter milimetre",
    "yd": "yard",
    "thou": "thou mil",
    "µm": "micron um",
    "µrad": "urad",
    "lbf": "lb lbf lbsf lbforce lbsforce pound poundforce poundsforce poundf #",
    "kip": "kip kipf klb klbf kilopound",
    "kgf": "kgforce kilogramforce kilogramsforce kp kilopond",
    "kg": "kg",
    "ozf": "oz ounce",
    "bar": "bar",
    "hp": "horsepower bhp",
    "deg": "deg degree degre degress dgr °",
    "arcmin": "arcmin arcminute",
    "arcsec": "arcsec arcsecond",
    "rev": "rev revolution turn rotation cycle",
    "rpm": "rpm r/min u/min tr/min",
    "rps": "r/s cps",
    "s": "sec second",
    "min": "min minute",
    "h": "hr hour",
    "%": "% percent pct",
    "µm/m": "microstrain µε µstrain",
    "kip*in": "kin",
    "kip*ft": "kft",
}
_CYRILLIC = """м=m мм=mm см=cm н=N кн=kN па=Pa кпа=kPa мпа=MPa гпа=GPa дж=J вт=W квт=kW рад=rad град=deg об=rev мин=min
    с=s гц=Hz нм=N*m кнм=kN*m"""
_LOOK_ALIKES = str.maketrans("МРакΜΡΝΚ", "MPakMPNK")
_COUNTED = re.compile(r"(bolt|rivet|screw|stud|pin|fastener|coil|turn|spring|key|piece|pc|time)s?|teeth|x|nos")

WORD = re.compile(
    r"""(?: (?:lbs?|pounds?|kg|kilograms?)[-_ .]?(?:force|f) | [rpk]\.[ps]\.[mi] | h\.p | horse[- ]power | per\ cent
        | (?:r|u|tr)/min | r/s | arc[- ](?:min|sec)[a-z]* | (?:kilo|mega|giga|milli|centi|micro)[- ][a-z]+
        | (?-i:[kKMG]\ (?:Pa|N|Nm|W|J)|[kK][-. *](?:in|ft)) | [^\W\d_]+ )(?![^\W\d_]) | [%°\#'"]""",
    re.IGNORECASE | re.VERBOSE,
)
"""What may be one unit's name, though it be written in pieces: `lb_f`, `r.p.m`, `mega pascals`."""


@cache
def _folded() -> dict[str, str]:
    names = {symbol.lower(): symbol for symbol in _SYMBOLS.split()}
    words = {prefix + word: short + unit for unit, each in _TAKE_PREFIXES.items() for word in each.split()
             for prefix, short in _PREFIXES.items()}  # fmt: skip
    words |= {word: unit for unit, each in _OTHER_WORDS.items() for word in each.split()}
    names = {f"{word}s": unit for word, unit in words.items()} | words | names
    forces = {name: unit for name, unit in names.items() if re.fullmatch("[kMG]?N|daN|lbf|kip|kgf|kg|ozf", unit)}
    lengths = {name: unit for name, unit in names.items() if unit in ("m", "mm", "cm", "in", "ft")}
    torques = {}
    for force, force_unit in forces.items():
        for length, length_unit in lengths.items():
            torques[force + length] = f"{force_unit}*{length_unit}"
            if length_unit in ("in", "ft") and force_unit in ("lbf", "kip", "ozf"):
                torques[length + force] = f"{force_unit}*{length_unit}"
    torques |= {
        f"{force}x{length}": f"{force_unit}*{length}" for force, force_unit in forces.items() for length in ("m", "mm")
    }
    return torques | names | dict(pair.split("=") for pair in _CYRILLIC.split())


@lru_cache(maxsize=4096)
def unit_named(word: str, asked: Dimension) -> str | None:
    """The unit as an author would write it, such as `N*m` for `Nm`. It is empty for things counted: `bolts`."""
    word = re.sub("[-_ .*]", "", word)
    if (latin := word.translate(_LOOK_ALIKES)).isascii() and word.lower() not in _folded():
        word = latin
    folded = word.lower()
    if _COUNTED.fullmatch(folded) and (asked == PLAIN or not folded.startswith(("turn", "time", "x"))):
        return ""
    if word in ("'", '"'):
        return (("arcmin", "arcsec") if asked.angle > 0 and not asked.force else ("ft", "in"))[word == '"']
    if word == "o" and asked == ANGLE:
        return "deg"
    if word in _MILLI or (word == "nm" and asked == LENGTH):
        return word
    if word in ("mNm", "mNmm"):
        return f"mN*{word[2:]}"
    if folded in _folded():
        return _folded()[folded]
    try:
        return parse_unit(word).text if word != "pi" else None
    except InputError:
        return None
