"""A class checking answers at once, against a `grader serve` that this script starts on loopback.

The simulated students open a problem each, with fresh values, within five seconds. Each then checks one answer every
five seconds: a wrong one and then the key, part by part, going on to a new problem when that one is done. A check
follows a live reading, and is timed from its post to the end of the marked page.
Then the whole class checks in the same instant. Last, the server is killed, and its database must hold every check.
"""

import argparse
import os
import platform
import re
import sqlite3
import statistics
import subprocess
import sys
import time
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from http.client import HTTPConnection, HTTPException
from itertools import islice
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Barrier
from urllib.parse import urlencode, urlsplit

from grader.bank.problem import Problem
from grader.practice.catalogue import open_catalogue
from grader.practice.database import DATABASE_FILE
from grader.practice.exercise import draw_exercise
from grader.units import System

PAUSE = 5.0
AIM_MS = 200
TIMEOUT = 60
HIDDEN = re.compile(r'type="hidden" name="(\w+)" value="([^"]*)"')

Move = tuple[str, str, str]
"""A problem's address, a part, and what is typed."""


def moves(number: int, problems: list[Problem], count: int) -> list[Move]:
    def every() -> Iterator[Move]:
        for turn in range(count):
            problem, system = problems[(number + turn) % len(problems)], list(System)[number % 2]
            seed = f"{number}-{turn}"
            address = f"/problems/{problem.id}?units={system}&seed={seed}"
            variant = draw_exercise(problem, system, seed).variant
            for part in problem.asked:
                key, _ = variant.typed_key(part, part.tolerance())
                yield address, part.name, f"7*({key})"
                yield address, part.name, key

    return list(islice(every(), count))


class Student:
    """One kept-open connection and one cookie, as a browser has."""

    def __init__(self, port: int) -> None:
        self.connection = HTTPConnection("127.0.0.1", port, timeout=TIMEOUT)
        self.cookie = self.address = self.page = ""
        self.times: defaultdict[str, list[float]] = defaultdict(list)
        self.errors: list[str] = []

    def fetch(self, address: str, form: dict[str, str] | None = None) -> str:
        headers = {"Cookie": self.cookie, "Content-Type": "application/x-www-form-urlencoded"}
        self.connection.request("POST" if form else "GET", address, form and urlencode(form), headers)
        response = self.connection.getresponse()
        body = response.read().decode()
        self.cookie = response.getheader("Set-Cookie", self.cookie).partition(";")[0]
        if response.status == 303:
            return self.fetch(response.getheader("Location", "").partition("#")[0])
        if response.status != 200:
            raise HTTPException(f"status {response.status}")
        return body

    def timed(self, kind: str, address: str, form: dict[str, str] | None = None) -> str:
        start = time.perf_counter()
        try:
            page = self.fetch(address, form)
        except (OSError, HTTPException) as error:
            self.errors.append(f"{address}: {error!r}")
            self.connection.close()
            return ""
        self.times[kind].append(1000 * (time.perf_counter() - start))
        return page

    def open(self, address: str) -> None:
        if address != self.address:
            self.address, self.page = address, self.timed("Opening a new problem", address)

    def prepare(self, address: str, part: str, typed: str) -> None:
        self.open(address)
        self.timed("Live reading", f"{address.replace('?', '/reading?')}&{urlencode({'part': part, 'typed': typed})}")

    def check(self, kind: str, address: str, part: str, typed: str) -> None:
        page = self.timed(kind, address, dict(HIDDEN.findall(self.page)) | {"check": part, f"answer-{part}": typed})
        if page and 'class="verdict' not in page.partition(f'id="part-{part}"')[2]:
            self.errors.append(f"{address}: no verdict on {part}")


def sleep_until(moment: float) -> None:
    time.sleep(max(0.0, moment - time.monotonic()))


def sit(port: int, plan: list[Move], start: float, together: Barrier) -> Student:
    student = Student(port)
    *paced, last = plan
    sleep_until(start)
    student.open(plan[0][0])
    for turn, move in enumerate(paced, 1):
        sleep_until(start + turn * PAUSE)
        student.prepare(*move)
        student.check("Check", *move)
    sleep_until(start + len(plan) * PAUSE)
    student.prepare(*last)
    together.wait(2 * TIMEOUT)
    student.check("Check, all in one instant", *last)
    student.connection.close()
    return student


def run_class(plans: list[list[Move]], folder: str) -> list[Student]:
    command = [str(Path(sys.executable).with_name("grader")), "serve", "--port", "0", "--data", folder]
    with subprocess.Popen(command, stdout=subprocess.PIPE, encoding="utf-8") as server:
        try:
            port = urlsplit(server.stdout.readline().split()[-1]).port
            start, together = time.monotonic() + 1, Barrier(len(plans))
            with ThreadPoolExecutor(len(plans)) as pool:
                sittings = [
                    pool.submit(sit, port, plan, start + PAUSE * number / len(plans), together)
                    for number, plan in enumerate(plans)
                ]
            return [sitting.result() for sitting in sittings]
        finally:
            server.kill()


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--students", type=int, default=200, choices=range(2, 401), metavar="2..400")
    parser.add_argument("--rounds", type=int, default=8, choices=range(1, 61), metavar="1..60")
    options = parser.parse_args()
    load = f"{os.getloadavg()[0]:.1f}" if hasattr(os, "getloadavg") else "unknown"
    problems = open_catalogue().having()
    plans = [moves(number, problems, options.rounds + 1) for number in range(options.students)]
    with TemporaryDirectory() as folder:
        students = run_class(plans, folder)
        with closing(sqlite3.connect(Path(folder) / DATABASE_FILE)) as sql:
            (stored,) = sql.execute("SELECT count(*) FROM checks").fetchone()

    print(f"{options.students} students, {os.cpu_count()} cores, {platform.machine()}, load {load} beforehand")
    print(f"{'':28}{'count':>7}{'median':>10}{'95th':>10}{'slowest':>10}")
    slow = {}
    for kind in dict.fromkeys(kind for student in students for kind in student.times):
        times = sorted(each for student in students for each in student.times[kind])
        slow[kind] = times[int(0.95 * len(times))]
        print(f"{kind:28}{len(times):7}{statistics.median(times):7.0f} ms{slow[kind]:7.0f} ms{times[-1]:7.0f} ms")
    errors, sent = [error for student in students for error in student.errors], sum(map(len, plans))
    print(f"Errors: {len(errors)}. Checks sent: {sent}. Checks stored: {stored}.", *errors[:5], sep="\n")
    return 0 if not errors and stored == sent and slow["Check"] < AIM_MS else 1


if __name__ == "__main__":
    sys.exit(main())
