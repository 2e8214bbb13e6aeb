"""The real server, in Chromium."""

import shutil
import subprocess
import sys
from urllib.parse import urlsplit

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.conftest import PROGRAMS
from tests.practice.rod import MISTAKE, ROD, write_bank

pytestmark = pytest.mark.browser
expect.set_options(timeout=20_000)
WIDE_SOLUTIONS = ("tube-wall-for-stress", "geared-fixed-ends")


class Server:
    def __init__(self, folder):
        self.arguments = ["rod", *WIDE_SOLUTIONS, "--bank", write_bank(folder), "--data", folder / "data"]
        self.start(0)

    def start(self, port):
        command = [sys.executable, "-c", "from grader.cli import main; main()", "serve", "--port", str(port)]
        self.process = subprocess.Popen([*command, *self.arguments], stdout=subprocess.PIPE, encoding="utf-8")
        self.address = self.process.stdout.readline().split()[-1]

    def kill(self):
        self.process.kill()
        self.process.communicate()

    def start_again(self):
        self.start(urlsplit(self.address).port)


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    running = Server(tmp_path_factory.mktemp("site"))
    yield running
    running.kill()


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=next(filter(None, map(shutil.which, PROGRAMS["browser"]))))


@pytest.fixture
def visit(browser, server):
    """Opens a page as a new student. A script error, a broken policy or a call to another host fails the test."""
    faults = []

    def opening(address=ROD, **options):
        page = browser.new_page(base_url=server.address, **options)
        page.on("pageerror", faults.append)
        page.on("console", lambda said: "Content Security Policy" in said.text and faults.append(said.text))
        page.on("request", lambda request: request.url.startswith(server.address) or faults.append(request.url))
        page.goto(address)
        return page

    yield opening
    for context in browser.contexts:
        context.close()
    assert not faults


def answer(page, ask, typed):
    page.get_by_label(ask).fill(typed)
    page.get_by_label(ask).press("Enter")


def test_the_server_binds_to_loopback(server):
    assert urlsplit(server.address).hostname == "127.0.0.1"


def test_right_answers_by_keyboard_alone(visit):
    page = visit()
    for _ in range(30):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.id") == "answer-J":
            break
    for part, typed in (("J", "15708"), ("tau", "9.23 ksi"), ("phi", "4.863")):
        expect(page.locator(f"#answer-{part}")).to_be_focused()
        page.keyboard.type(f"{typed}\n")
        expect(page.locator(f"#part-{part}")).to_contain_text("Correct.")
    expect(page.locator("#announcer")).to_contain_text("Correct.")
    expect(page.locator(".outcome")).to_contain_text("You scored 100%")
    expect(page.get_by_role("link", name="Next problem")).to_be_focused()


def test_a_diagnosed_answer_and_its_follow_through(visit):
    page = visit()
    answer(page, "Find the polar moment.", "7854")
    expect(page.locator("#part-J")).to_contain_text(MISTAKE)
    expect(page.locator("#answer-J")).to_be_focused()
    answer(page, "Find the stress.", "127.3")
    expect(page.locator("#part-tau")).to_contain_text("Right, given your earlier answer")


def test_a_hint_opens_one_step_even_on_a_double_click(visit):
    page = visit()
    page.get_by_role("button", name="Hint for (a)").evaluate("button => { button.click(); button.click(); }")
    expect(page.locator(".hint")).to_contain_text("The section is a circle.")
    page.reload()
    expect(page.locator(".hint")).not_to_contain_text("15710")
    page.get_by_role("button", name="Show the answer to (a)").click()
    expect(page.locator(".hint")).to_contain_text("15710")


def test_an_answer_is_read_while_it_is_typed(visit):
    page = visit()
    page.get_by_label("Find the stress.").press_sequentially("75,5")
    expect(page.locator("#answer-tau-reading")).to_have_text("Read as 75.5 MPa")
    page.get_by_label("Find the stress.").fill("60 or 70")
    expect(page.locator("#answer-tau-reading")).to_have_class("reading unreadable")


def test_typing_goes_on_while_a_check_is_under_way(visit):
    page, held = visit(), []
    page.route("**/problems/rod?*", lambda route: held.append(route), times=1)
    answer(page, "Find the polar moment.", "15708")
    page.get_by_label("Find the twist.").fill("4.8")
    expect(page.locator("#answer-phi-reading")).to_contain_text("Read as 4.8")
    held[0].continue_()
    expect(page.locator("#part-J")).to_contain_text("Correct.")
    page.keyboard.type("63")
    expect(page.get_by_label("Find the twist.")).to_have_value("4.863")


def test_checks_and_hints_work_without_javascript(visit):
    page = visit(java_script_enabled=False)
    answer(page, "Find the stress.", "63.66")
    expect(page.locator("#part-tau")).to_contain_text("Correct.")
    expect(page.locator("#part-J .verdict")).to_have_count(0)
    page.get_by_role("button", name="Hint for (c)").click()
    expect(page.locator("#part-phi .hint")).to_be_visible()


def test_a_mock_exam_saves_as_it_is_typed(visit):
    page = visit("/mock")
    page.get_by_label("Problems").fill("1")
    page.get_by_label("Level").select_option("1")
    page.get_by_label("Topic").select_option("stress")
    page.get_by_role("button", name="Start the exam").click()
    answer(page, "Find the stress.", "63.66")
    expect(page.locator("#saved")).to_have_text("Saved.")
    page.goto("/mock")
    expect(page.get_by_label("Find the stress.")).to_have_value("63.66")
    page.get_by_role("button", name="Hand in").click()
    expect(page.locator("h1")).to_have_text("You scored 1 of 3")


def test_every_kind_of_page_fits_a_phone(visit):
    page = visit(viewport={"width": 320, "height": 640}, has_touch=True)

    def assert_fits(landmark):
        expect(page.locator(landmark).first).to_be_visible()
        assert page.evaluate("document.documentElement.scrollWidth") <= 320, page.url

    page.get_by_label("Find the stress.").fill("x" * 200)
    page.get_by_role("button", name="Check (b)").tap()
    assert_fits(".verdict")
    for problem in WIDE_SOLUTIONS:
        page.goto(f"/problems/{problem}?seed=one")
        page.get_by_role("button", name="Show the solution").tap()
        assert_fits("#solution")
    for address in ("/", "/progress", "/sheet", "/none", "/mock"):
        page.goto(address)
        assert_fits("h1")
    page.get_by_role("button", name="Start the exam").tap()
    assert_fits("#paper")
    page.get_by_role("button", name="Hand in").tap()
    assert_fits(".worked")


def test_work_survives_a_killed_server_and_an_outage_is_said(visit, server):
    page = visit()
    answer(page, "Find the stress.", "63.66")
    expect(page.locator("#part-tau")).to_contain_text("Correct.")
    server.kill()
    try:
        answer(page, "Find the twist.", "4.863")
        expect(page.locator("#part-phi")).to_contain_text("The site did not answer.")
    finally:
        server.start_again()
    page.get_by_role("button", name="Check (c)").click()
    expect(page.locator(".verdict.correct")).to_have_count(2)
