import csv
import io

import pytest
from hypothesis import given
from hypothesis import strategies as st

from grader.errors import InputError
from grader.files.decoding import read_bytes
from grader.lms import csv_text, limits, workbooks
from grader.lms.csv_writing import unguarded
from grader.lms.tables import read_table
from tests.lms.sample_files import ods, xlsx, zipped

HEADER = ["student_id", "name", "1a"]
ROWS = [["007", "Müller, Zoë", "4,87°"], ["1e5", "Student Two", 'a "b"\nc']]


def saved(rows, separator=",", end="\n"):
    text = io.StringIO()
    csv.writer(text, delimiter=separator, lineterminator="\n").writerows(rows)
    return text.getvalue().replace("\n", end)


def cells(data):
    sheet = read_table(data)
    return [sheet.header, *(row.cells for row in sheet.rows)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32", "cp1252"])
@pytest.mark.parametrize(("separator", "end"), [(",", "\r\n"), (";", "\r"), ("\t", "\n")])
def test_however_it_was_saved(encoding, separator, end):
    rows = [["Midterm 2, spring"], [], HEADER, ROWS[0], ["", "", ""], HEADER, ROWS[1], []]
    assert cells(saved(rows, separator, end).encode(encoding)) == [HEADER, *ROWS]


@pytest.mark.parametrize(
    ("name", "encoding"),
    [("Dvořák Łukasz", "cp1250"), ("Иванов Пётр", "cp1251"), ("José Muñoz", "mac_roman"), ("王小明", "gbk")],
)
def test_a_code_page_is_found_and_named(name, encoding):
    sheet = read_table(f"student_id,name\n1,{name}\n".encode(encoding))
    assert sheet.rows[0].cells == ["1", name]
    assert encoding in sheet.warnings[0]


def test_places_are_lines_of_the_file():
    assert [row.place for row in read_table(b'Title\n\nid,1a\n1,"a\nb"\n\n2,c').rows] == ["line 4", "line 7"]


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (b"", "is empty"),
        (b'student_id,1a\n1,"5\n2,6\n', "line 2: a quotation mark"),
        (b"%PDF-1.7", "not a table"),
        (b"<!DOCTYPE html><html>", "web page"),
        (b"PK\x03\x04 broken", "damaged"),
        (b"\xd0\xcf\x11\xe0 broken", "damaged"),
        (zipped({"a.csv": "", "b.csv": ""}), "Unzip it"),
        (b"id,1a\n" + b"\n" * (limits.MAX_ROWS + 1), "limit of 500,000 rows"),
        (b"id" + b",x" * limits.MAX_COLUMNS, "limit of 5,000 columns"),
        (xlsx('<row r="1"><c r="A1"><v>1</v></c></row><row r="99999"><c r="XFD99999"><v>1</v></c></row>'), "limit"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_refusals(data, message):
    with pytest.raises(InputError, match=message):
        read_table(data)


def test_sizes_are_checked_before_reading(tmp_path, monkeypatch):
    (tmp_path / "large.csv").write_bytes(bytes(2**20 + 1))
    with pytest.raises(InputError, match="limit of 1 MB"):
        read_bytes(tmp_path / "large.csv", 2**20)
    monkeypatch.setattr(workbooks, "MAX_UNZIPPED", 2**20)
    with pytest.raises(InputError, match="unzips to more than the limit of 1 MB"):
        read_table(ods([["id", "x" * 2**20]]))


def test_rows_that_were_sorted_above_the_header_are_named():
    assert "not read: line 1, line 2." in read_table(b"1001,5\n1002,6\nstudent_id,1a\nx1,7").warnings[0]


def test_stray_quotes_that_swallow_rows_are_named():
    assert "stray quotation mark" in read_table(b'id,1a\n1,"5\n2,6\n3,7"\n').warnings[0]


@pytest.mark.parametrize("typed", ["=1+1", "+A1", "-2+3", "@SUM(1)", "\t=1", " =1", "＝1", "'=1", '=HYPERLINK("x")'])
def test_typed_text_never_becomes_a_formula(typed):
    _, (cell,) = csv.reader(io.StringIO(csv_text(["typed"], [[typed]])))
    assert cell == f"'{typed}"
    assert unguarded(cell) == typed


def test_ids_and_negative_numbers_stay_exact():
    ids = ["007", "1e5", "a/b", "CON", "-7a", "@7"]
    assert csv_text(["student_id", "x"], [[each, -1.5] for each in ids]).split()[1:] == [f"{i},-1.5" for i in ids]


@given(st.lists(st.text(st.sampled_from("a1 ,;\t\n\"'=-|°")).map(lambda text: f"{text}x"), min_size=1, max_size=5))
def test_what_is_written_is_read_back(texts):
    sheet = read_table(csv_text(["student_id", "1a"], list(enumerate(texts))).encode())
    assert [unguarded(row.cells[1]).strip() for row in sheet.rows] == [text.strip() for text in texts]


@given(st.binary(max_size=300), st.sampled_from([b"", b"id,1a\n", b"PK\x03\x04", b"\xff\xfe", b"\xef\xbb\xbf"]))
def test_any_bytes_are_read_or_refused(data, start):
    try:
        sheet = read_table(start + data)
    except InputError as error:
        assert str(error)
    else:
        assert all(len(row.cells) >= len(sheet.header) for row in sheet.rows)
