"""What the site refuses, and what it keeps apart."""

import sqlite3
from concurrent.futures import ThreadPoolExecutor

import pytest

from grader.practice import work
from grader.practice.catalogue import open_catalogue
from tests.practice.rod import ROD, Student, words


def token_of(student):
    student.open("/")
    with student.client.session_transaction() as session:
        return session["token"]


def test_one_browser_never_sees_anothers_work(app, student):
    student.check("tau", "12.345")
    student.press(ROD, solution="open")
    student.press("/mock", count="1")
    student.press("/mock", action="hand-in")
    other = Student(app)
    page = other.open(ROD)
    assert "12.345" not in page and 'id="solution"' not in page
    assert "Nothing yet." in other.read("/progress") and "Earlier exams" not in other.read("/mock")
    assert other.client.get("/mock/1").status_code == 404
    student.press("/mock", count="1")
    assert other.client.post("/mock/2", data={"token": token_of(other), "action": "abandon"}).status_code == 409
    assert "Hand in" in student.read("/mock")


def test_an_altered_cookie_is_a_new_browser(app, student):
    student.check("tau", "63.66")
    name = app.config["SESSION_COOKIE_NAME"]
    cookie = student.client.get_cookie(name)
    assert cookie.http_only and cookie.same_site == "Lax" and cookie.expires
    student.client.set_cookie(name, cookie.value.rpartition(".")[0] + ".altered")
    assert "Nothing yet." in student.read("/progress")


def test_progress_survives_a_restart(start, bank, student):
    student.check("tau", "63.66")
    student.client.application = start(open_catalogue(folders=[bank]))
    assert "Correct." in student.read(ROD)


def test_reset_erases_this_browsers_work_alone(app, student):
    other = Student(app)
    for each in (student, other):
        each.check("tau", "63.66")
    student.press("/mock", count="1")
    page = student.press("/progress")
    assert "has been erased" in page and "Nothing yet." in page and "still running" not in page
    assert "Correct." not in student.read(ROD) and "Correct." in other.read(ROD)


@pytest.mark.parametrize("address", [ROD, "/progress/reset", "/mock", "/mock/1"])
def test_a_post_needs_this_browsers_token(app, student, address):
    student.check("tau", "63.66")
    for fields in ({}, {"token": ""}, {"token": "é"}, {"token": token_of(Student(app))}):
        assert student.client.post(address, data=fields).status_code == 403
    without_cookie = app.test_client().post(address, data={"token": token_of(student)})
    assert without_cookie.status_code == 403 and "Set-Cookie" not in without_cookie.headers
    assert "Correct." in student.read(ROD)


@pytest.mark.parametrize("typed", ['"><b id=x>', "63 <b id=x>", "$\\frac{$ <b id=x>", "{{ 7*191 }} <b id=x> ';--"])
def test_typed_text_stays_text(student, typed):
    student.check("tau", typed)
    pages = [student.open(ROD), student.open("/progress"), student.open("/problems/rod?seed=<b id=x>")]
    student.press("/mock", count="1")
    pages.append(student.send("/mock", {"action": "save", "answer-1-tau": typed}).text)
    pages.append(student.send("/mock", {"action": "hand-in-anyway"}).text)
    assert not any("<b id" in page or ">1337" in page for page in pages)
    assert typed in words(pages[-1])


def test_sizes_are_limited(student):
    assert student.send(ROD, {"answer-tau": "1" * 200_000}).status_code == 413
    response = student.send(ROD, {"answer-tau": "1" * 501})
    assert response.status_code == 400 and "at most 500 characters" in response.text
    assert "Nothing yet." in student.read("/progress")


def test_checks_on_one_variant_are_limited(student, monkeypatch):
    monkeypatch.setattr(work, "MOST_CHECKS", 2)
    statuses = [student.send(ROD, {"answer-tau": typed}).status_code for typed in "123"]
    assert statuses == [200, 200, 400]


@pytest.mark.parametrize(
    ("address", "status"),
    [
        ("/problems/geared-shafts", 404),
        ("/problems/rod.toml", 404),
        ("/problems/rod?units=cgs", 400),
        (f"/problems/rod?seed={'x' * 101}", 400),
        ("/problems/rod?seed=%00", 400),
        ("/problems/rod/reading?part=none&typed=1", 404),
        ("/problems/rod/reading", 400),
        ("/?topic=none", 404),
        ("/?level=9", 404),
        ("/sheet.pdf?count=11", 400),
        ("/sheet.pdf?level=3", 404),
        ("/mock/999999999999", 404),
        ("/progress/reset", 405),
    ],
)
def test_a_bad_address_gets_a_proper_page(student, address, status):
    response = student.client.get(address)
    assert response.status_code == status and "All problems" in response.text


@pytest.mark.parametrize("address", [ROD, "/none", "/problems/rod/picture.svg"])
def test_the_security_policy_allows_this_host_alone(student, address):
    policy = student.client.get(address).headers["Content-Security-Policy"]
    assert policy.startswith("default-src 'none'")
    assert {source for rule in policy.split(";") for source in rule.split()[1:]} == {"'none'", "'self'"}


def test_checks_made_at_once_are_all_kept(app):
    def answer(number):
        student = Student(app)
        student.check("tau", f"{number}.5")
        return student.read(ROD)

    with ThreadPoolExecutor(6) as pool:
        assert all(f"Read as {number}.5 MPa" in page for number, page in enumerate(pool.map(answer, range(12))))


def test_a_failed_write_is_said_and_leaves_no_half_of_it(student, tmp_path):
    student.check("tau", "63.66")
    sql = sqlite3.connect(tmp_path / "data" / "practice.sqlite3", isolation_level=None)
    sql.execute("CREATE TRIGGER full_disk BEFORE INSERT ON checks BEGIN SELECT raise(FAIL, 'disk is full'); END")
    sql.close()
    response = student.send(ROD, {"answer-phi": "4.863"})
    assert response.status_code == 503 and "Not saved" in response.text and str(tmp_path) not in response.text
    page = student.open(ROD)
    assert "Correct." in page and 'value="4.863"' not in page
