"""The page's figures, against Python's own statistics module run on grades.csv."""

import html
import re
import statistics
from random import Random

import numpy as np
import pytest

from grader.report.statistics import histogram
from tests.folders import build, read_table, write_keys_as_answers, write_table
from tests.problems import run, write_exam


def report(folder, rows):
    """`rows` are answers by label, each with its student_id."""
    write_table(folder / "answers.csv", [list(rows[0]), *(row.values() for row in rows)])
    assert run("grade", folder / "out", folder / "answers.csv").exit_code == 0
    marks = (folder / "out/results/marks.csv").read_bytes()
    assert run("report", folder / "out").exit_code == 0
    assert (folder / "out/results/marks.csv").read_bytes() == marks
    return (folder / "out/results/report.html").read_text(encoding="utf-8")


def words(page):
    return " ".join(html.unescape(re.sub(r"<style>.*?</style>|<[^>]*>", " ", page, flags=re.DOTALL)).split())


def keys(folder, students, changes=None):
    build(write_exam(folder, changes), students=students)
    return read_table(write_keys_as_answers(folder / "out", folder / "keys.csv"))


def scaled(answer, factor):
    number, unit = answer.split(" ", 1)
    return f"{float(number) * factor:.5g} {unit}"


def test_statistics_agree_with_an_independent_computation(tmp_path):
    rows, random = keys(tmp_path, 41, {"points = 3": 'points = 3\n[[problem]]\nid = "rod"\npoints = 8'})[:40], Random(1)
    for row in rows:
        ability = random.random()
        row.update({label: "" for label in list(row)[1:] if random.random() > ability})
        row["1a"] = row["1a"] or "no idea"
    page = report(tmp_path, rows)
    graded = [row for row in read_table(tmp_path / "out/results/grades.csv") if row["total"]]
    parts = {label: [float(row[label]) for row in graded] for label in ("1a", "1b", "2a", "2b")}
    totals = [sum(each) for each in zip(*parts.values(), strict=True)]
    for (label, points), worth in zip(parts.items(), (1.5, 1.5, 4, 4), strict=True):
        cells = re.findall(r'<td class="number[^>]*>(.*?)</td>', page.split(f'id="part-{label}"')[1])
        rest = [total - own for total, own in zip(totals, points, strict=True)]
        expected = [worth, statistics.mean(points) / worth, statistics.correlation(points, rest), points.count(worth)]
        assert [float(cell.replace("−", "-")) for cell in cells[:4]] == pytest.approx(expected, abs=0.0051)
    alpha = 4 / 3 * (1 - sum(map(statistics.variance, parts.values())) / statistics.variance(totals))
    text = words(page)
    assert f"Graded 40 1 absent Mean {statistics.mean(totals):.1f} of 11" in text
    assert f"Reliability {alpha:.2f}" in text and f"deviation of {statistics.stdev(totals):.1f}" in text
    assert "Caution: a small class" in text and "Check the key" not in text


def test_histogram_edges():
    assert histogram(np.array([0, 0.099, 0.1, 0.3, 0.7, 0.9, 1, 1.2])) == [2, 1, 0, 1, 0, 0, 0, 1, 0, 3]


def test_a_mistake_counts_once_a_student_and_is_no_fault_of_the_key(tmp_path):
    rows = keys(tmp_path, 20)
    for row in rows[:7]:
        row.update({label: scaled(row[label], 2) for label in ("1a", "1b")})
    text = words(report(tmp_path, rows))
    assert re.search(r"This uses I \. Rod 1a(, 1b)? 7 ", text) and "Check the key" not in text


@pytest.mark.parametrize(("factor", "printed"), [(1.37, "1.37"), (1000, "1000")])
def test_a_shared_unexplained_factor_is_a_warning(tmp_path, factor, printed):
    rows = keys(tmp_path, 20)
    for row in rows[:8]:
        row["1b"] = scaled(row["1b"], factor)
    assert f"wording of 1b. 8 of the 20 who answered gave about {printed} times" in words(report(tmp_path, rows))


def test_typed_text_stays_text_and_the_page_loads_nothing(tmp_path):
    rows = keys(tmp_path, 1)
    rows[0]["1a"] = "3 or 4 <script>alert(1)</script>"
    page = report(tmp_path, rows)
    assert "3 or 4 &lt;script&gt;" in page
    assert not re.search(r'<script|<link|<img|@import|url\(|href="[^#]', page)


def test_a_class_of_strangers_and_an_ungraded_folder(tmp_path):
    rows = keys(tmp_path, 1)
    assert "Run `grader grade` first" in run("report", tmp_path / "out").stderr
    text = words(report(tmp_path, [rows[0], {**rows[0], "student_id": "nobody"}]))
    assert "Graded 1 " in text and "nobody" in text
