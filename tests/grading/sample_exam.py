"""An exam whose keys are those of the LMS samples: 75.5 MPa, 0.085 rad and 12.4 kN, for a point each."""

import csv

import grader

SHAFT = """
title = "Shaft"
statement = "A stress of {{ s }} and a twist of {{ a }} are doubled."
[given]
s = "37.75 MPa"
a = "0.0425 rad"
[[step]]
name = "tau"
formula = "2 * s"
unit = "MPa"
ask = "Find the stress."
[[step]]
name = "phi"
formula = "2 * a"
unit = "rad"
ask = "Find the twist."
"""
BEAM = """
title = "Beam"
statement = "Two supports share {{ P }}."
[given]
P = "24.8 kN"
[[step]]
name = "R"
formula = "P / 2"
unit = "kN"
signed = true
ask = "Find the reaction."
"""
EXAM = 'title = "Exam 1"\nseed = "s"\nbank = ["bank"]\n[[problem]]\nid = "shaft"\n[[problem]]\nid = "beam"\n'
ROSTER = "student_id,name,username,email\n" + "".join(
    f"100{n},Student {name},student{n},student{n}@example.edu\n"
    for n, name in enumerate(["One", "Two", "Three", "Four"], 1)
)
HEADER = "student_id,1a,1b,2a\n"
RIGHT = "75.5,0.085,12.4"


class SampleExam:
    def __init__(self, home, roster=ROSTER, exam=EXAM, beam=BEAM, versions=None):
        self.home, self.out = home, home / "out"
        self.write("bank/shaft.toml", SHAFT)
        self.write("bank/beam.toml", beam)
        takers = {"versions": versions} if versions else {"roster": self.write("roster.csv", roster)}
        grader.build(self.write("exam.toml", exam), self.out, engine="none", **takers)

    def write(self, name, text):
        path = self.home / name
        path.parent.mkdir(exist_ok=True)
        path.write_text(text, encoding="utf-8")
        return path

    def edit(self, name, old, new):
        text = (self.out / name).read_text(encoding="utf-8")
        assert old in text
        self.write(f"out/{name}", text.replace(old, new))

    def override(self, rows):
        self.write("out/overrides.csv", f"student_id,part,points,note\n{rows}\n")

    def grade(self, *tables, **options):
        paths = [self.write(f"{'abc'[place]}.csv", table) for place, table in enumerate(tables)]
        return grader.grade(self.out, paths, **options)

    def table(self, name, *columns):
        """Rows as dictionaries, or else as tuples of these columns."""
        with (self.out / (name if "/" in name else f"results/{name}.csv")).open(encoding="utf-8", newline="") as file:
            return [tuple(row[each] for each in columns) if columns else row for row in csv.DictReader(file)]

    def totals(self):
        return {student: total for student, total in self.table("grades", "student_id", "total") if total}

    def files(self):
        return {path: path.read_bytes() for path in self.out.rglob("*") if path.is_file() and path.name != ".lock"}
