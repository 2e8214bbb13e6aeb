"""A small problem and exam for tests to change, and a way to run the command."""

from click.testing import CliRunner

from grader.bank.library import open_problem
from grader.cli import main

ROD = """
title = "Rod"
statement = "A rod {{ L }} long and {{ d }} thick carries {{ T }}. Take $G = {{ G }}$."

[given]
T = { si = "40 to 200 by 5 N*m", us = "30 to 150 by 5 lbf*ft" }
d = "16 to 30 by 1 mm"
L = "0.6 to 2.4 by 0.1 m"
G = "75 GPa"

[[step]]
name = "J"
formula = "pi / 32 * d**4"
unit = "mm^4"

[[step]]
name = "tau"
formula = "T * (d / 2) / J"
unit = "MPa"
ask = "Find the stress."

[[step]]
name = "phi"
formula = "T * L / (G * J)"
unit = "deg"
ask = "Find the twist."

[[mistake]]
step = "J"
formula = "J / 2"
says = "This uses $I$."

[shaft]
segments = [{ from = "A", to = "B", length = "L", diameter = "d", G = "G" }]
torques = { A = "T" }
fixed = ["B"]
agrees = { tau = "max_shear.0", phi = "rotation.A" }

[[example]]
given = { T = "100 N*m", d = "20 mm", L = "1 m" }
answers = { tau = "63.7 MPa", phi = "4.86 deg" }
"""

EXAM = """
title = "Quiz"
seed = "seed"
bank = ["bank"]

[[problem]]
id = "rod"
points = 3
"""


def changed(text, changes):
    for old, new in (changes or {}).items():
        assert old in text
        text = text.replace(old, new)
    return text


def write_rod(folder, changes=None):
    path = folder / "bank" / "rod.toml"
    path.parent.mkdir(exist_ok=True)
    path.write_text(changed(ROD, changes), encoding="utf-8")
    return path


def rod(folder, changes=None):
    return open_problem(write_rod(folder, changes))


def write_exam(folder, changes=None, rod_changes=None):
    write_rod(folder, rod_changes)
    path = folder / "exam.toml"
    path.write_text(changed(EXAM, changes), encoding="utf-8")
    return path


def requiring(*conditions):
    return {"[given]": f"require = {list(conditions)!r}\n[given]"}


def run(*arguments):
    return CliRunner().invoke(main, [str(each) for each in arguments], catch_exceptions=False)
