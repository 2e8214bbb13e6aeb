import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from grader.errors import InputError
from grader.lms.limits import MAX_ANSWER
from grader.lms.response import State
from grader.lms.responses import read_responses
from tests.lms.sample_files import EXPECTED, PARTS, SAMPLES, names_of, ods, zipped

CANVAS = "name,id,sis_id,section,section_id,submitted,attempt,"
IN_CANVAS = "Student One,501,1001,A,31,2026-03-02 09:10:00 UTC,1,"
MOODLE = "Last name,First name,Email address,Status,Started,Completed,Grade/3.00,"
IN_MOODLE = "One,Student,s1@example.edu,Finished,2 March 2026  9:00 AM,2 March 2026  9:10 AM,0.00,"
BLACKBOARD = "Username,Question ID 1,Question 1,Answer 1,Auto Score 1\ns1,Question ID 1,"
BRIGHTSPACE = "Org Defined ID,Attempt #,Q #,Q Type,Q Title,Q Text,Answer,Answer Match\n"


def read(table, **options):
    return read_responses(table.encode() if isinstance(table, str) else table, "file", PARTS, **options)


def answers(table, **options):
    return [dict(each.answers) for each in read(table, **options).responses]


@pytest.mark.parametrize("name", names_of("responses"))
def test_each_sample_holds_what_is_expected(name):
    responses = read((SAMPLES / name).read_bytes()).responses
    rows = EXPECTED[name]["rows"]
    assert len(responses) * len(PARTS) == len(rows)
    for place, response in enumerate(responses):
        own = rows[3 * place : 3 * place + 3]
        assert response.answers == {row["part"]: row["raw_answer"] for row in own}
        ids = {value for key, value in own[0]["student"].items() if "name" not in key or key == "username"}
        assert {text for _, text in response.identity.ids} == ids
        assert response.attempt in (None, own[0]["attempt"])
        assert response.state is (State.UNFINISHED if own[0].get("state") == "Never submitted" else State.SUBMITTED)


@pytest.mark.parametrize(
    ("table", "expected"),
    [
        ("Student ID;Q1(a);1B (rad);part 2a\n7;75,5;x;y", {"1a": "75,5", "1b": "x", "2a": "y"}),
        ("student_id,2a,1a\n7,x,y", {"1a": "y", "2a": "x"}),
        ("student_id,1a points,1a,1a unit\n7,2,75.5,MPa", {"1a": "75.5 MPa"}),
        ("student_id,[1a] Stress,[1b] Use [1a] for the twist\n7,x,y", {"1a": "x", "1b": "y"}),
        ("student_id,part,answer,unit\n7,1a,75.5,MPa\n7,1B,3,", {"1a": "75.5 MPa", "1b": "3"}),
        ("student_id,Answer,Answer,Answer\n7,x,y,z", {"1a": "x", "1b": "y", "2a": "z"}),
        ("student_id,Answer 1a,Answer 2a\n7,x,y", {"1a": "x", "2a": "y"}),
        ("student_id,1a\n7,'=1+1", {"1a": "=1+1"}),
        (f"{CANVAS}7001: [1a] a,1.0,7002: [1a] b,1.0\n{IN_CANVAS},,x,0.0", {"1a": "x"}),
        (f"{CANVAS}7001:\u00a0[1a],1.0,[1b],1.0\n{IN_CANVAS}x,0.0,y,0.0", {"1a": "x", "1b": "y"}),
        (f'{CANVAS}7001: [1a] [p1a],1.0\n{IN_CANVAS}"75\\,5",0.0', {"1a": "75,5"}),
        (f'{CANVAS}7001: a b,1.0,7002: c,1.0\n{IN_CANVAS}"x,y",0.0,z,0.0', {"1a": "x", "1b": "y", "2a": "z"}),
        (f"{MOODLE}Response 1,Response 2\n{IN_MOODLE}part 1: x; part 2: y,z", {"1a": "x", "1b": "y", "2a": "z"}),
        (f"{MOODLE}Frage 1,Antwort 1\n{IN_MOODLE}[1A] _ [1B] _,Teil 1: a; b; Teil 2: y", {"1a": "a; b", "1b": "y"}),
        (f"{MOODLE}Question 1,Response 1\n{IN_MOODLE}[1a] _____,part 1: x", {"1a": "x"}),
        (f"{MOODLE}Response 2a,Right answer 2a\n{IN_MOODLE}x,key", {"2a": "x"}),
        (f"{BLACKBOARD}<p>[1a]</p>,<p>1.2 x 10<sup>4</sup>&nbsp;N</p>,0", {"1a": "1.2 x 10^4\u00a0N"}),
        (f"{BLACKBOARD}[1a],x</p>  <p>y,0", {"1a": "x\ny"}),
        (f"{BLACKBOARD}[1a],<5 MPa and >3,0", {"1a": "<5 MPa and >3"}),
        (f'{BLACKBOARD}[1a] [1b],"x,<Unanswered>",0', {"1a": "x", "1b": ""}),
        (f"{BRIGHTSPACE}7,1,1,FIB,,[1a] [1b],KEY,\n7,1,1,FIB,,[1a] [1b],KEY,y", {"1a": "", "1b": "y"}),
        (f"{BRIGHTSPACE}7,1,1,SA,1a,Stress?,KEY,x\n7,1,1,SA,1a,Stress?,OTHER KEY,x", {"1a": "x"}),
    ],
)
def test_layouts(table, expected):
    assert answers(table) == [expected]


def test_a_zipped_download_and_an_ods_file():
    plain = (SAMPLES / "google_forms_direct.csv").read_bytes()
    assert answers(zipped({"Quiz.csv": plain})) == answers(plain)
    rows = [["student_id", *PARTS], [("float", 1001), ("float", 75.5), ("percentage", 0.356), "12.4 kN"]]
    (response,) = read(ods(rows)).responses
    assert (response.identity.id, *response.answers.values()) == ("1001", "75.5", "35.6%", "12.4 kN")


@pytest.mark.parametrize(
    "table",
    [
        "student_id,Version,1a\n7,B,x",
        "student_id,version,part,answer\n7,B,1a,x",
        f"{CANVAS}7000: Version,0.0,7001: [1a],1.0\n{IN_CANVAS}B,0.0,x,0.0",
        f"{CANVAS}7000: Which version did you have?,0.0,7001: [1a],1.0\n{IN_CANVAS}B,0.0,x,0.0",
        f"{MOODLE}Question 1,Response 1,Question 2,Response 2\n{IN_MOODLE}Version,B,[1a],x",
        f"{BRIGHTSPACE}7,1,1,MC,,Version,A,UnChecked\n7,1,1,MC,,Version,B,Checked\n7,1,2,SA,,[1a],KEY,x",
    ],
)
def test_the_version_is_a_column_or_a_question(table):
    (response,) = read(table).responses
    assert (response.version, response.answers) == ("B", {"1a": "x"})


def test_going_by_order_shows_the_mapping():
    (warning,) = read("student_id,Stress,Twist,Force\n7,x,y,z").warnings
    assert "'Stress' is 1a; 'Twist' is 1b; 'Force' is 2a" in warning


def test_a_sketch_needs_no_box():
    assert answers("student_id,Stress,Force\n7,x,y", on_paper=["1b"]) == [{"1a": "x", "2a": "y"}]


def test_other_counts_need_a_mapping():
    table = "student_id,Force,Mood,Stress,Twist\n7,x,fine,y,z"
    with pytest.raises(InputError, match=r"(?s)3 parts, not 4.*--columns=1a,1b,2a,-.*2\. Mood"):
        read(table)
    assert answers(table, mapping="2a,-,1a,1b") == [{"1a": "y", "1b": "z", "2a": "x"}]


def test_shuffled_questions_without_labels_are_not_taken_by_order():
    table = (SAMPLES / "blackboard_by_user.csv").read_text(encoding="utf-8")
    for part in PARTS:
        table = table.replace(f"[{part}] ", "")
    with pytest.raises(InputError, match="different orders"):
        read(table)
    assert answers(table, mapping="1a,1b,2a")[3] == {"1a": "75,500 kPa", "1b": "", "2a": "-12.4 kN"}


@pytest.mark.parametrize(
    ("table", "reason"),
    [
        ("student_id,1a,1b\n7,75,5,3\n8,1,2", "more cells on line 2"),
        ("student_id,1a,1b\n7,75,5,\n8,1,2", "more cells on line 2"),
        ("student_id,part,answer\n7,1a,1\n7,1b,75,5", "more cells on line 3"),
        ("student_id,part,answer\n7,1a,1\n7,9z,5", "'9z' on line 3"),
        ("student_id,1a,1a\n7,1,2", "Answered twice"),
        (f'{BLACKBOARD}[1a] [1b],"75,5,3",0', "which text answers which"),
        (f"{CANVAS}7001: [1a],1.0\n{IN_CANVAS}1.24 x 104 N,0.0", "flattened"),
        (f"{CANVAS}7001: [1a],1.0,7002: [1b],1.0\n{IN_CANVAS}75", "cut short"),
    ],
)
def test_doubts(table, reason):
    assert reason in read(table).responses[0].doubts[0].reason


def test_nothing_is_left_out_in_silence():
    strange, unlabelled = read("student_id,1a,9z,Mood\n7,1,2,fine").warnings
    assert "no part 9z" in strange
    assert "'Mood'" in unlabelled


def test_a_long_answer_is_cut():
    (typed,) = answers(f"student_id,1a\n7,{'9' * 50 * MAX_ANSWER}")
    assert typed["1a"].startswith("(Too long")
    assert len(typed["1a"]) < MAX_ANSWER + 100


@pytest.mark.parametrize("name", [name for name in names_of("roster") if "gradescope" not in name])
def test_a_gradebook_is_not_taken_for_responses(name):
    with pytest.raises(InputError, match="holds no answers"):
        read((SAMPLES / name).read_bytes())


PIECES = [*b',;\t"\n\r\0\\<>[]:-&#\xff\xc3', b"[1a]", b"<sup>", b"part 1:", b"&#x110000;", b"99/99/9999", b"9" * 5000]
EDITS = st.tuples(st.floats(0, 1), st.integers(0, 40), st.sampled_from([b"", *PIECES]))


@settings(max_examples=600)
@given(st.sampled_from(names_of("responses")), st.lists(EDITS, min_size=1, max_size=6))
def test_a_damaged_file_is_read_or_refused(name, edits):
    data = (SAMPLES / name).read_bytes()
    for where, cut, piece in edits:
        start = int(where * len(data))
        data = data[:start] + (bytes([piece]) if isinstance(piece, int) else piece) + data[start + cut :]
    try:
        found = read(data)
    except InputError as error:
        assert str(error).strip()
    else:
        assert all(set(each.answers) <= set(PARTS) for each in found.responses)


def test_numbered_answers_go_by_their_numbers_and_not_their_places():
    table = f"{MOODLE}Response 3,Response 1,Response 2\n{IN_MOODLE}c,a,b"
    assert answers(table) == [{"1a": "a", "1b": "b", "2a": "c"}]
