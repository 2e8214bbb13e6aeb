from datetime import datetime

import pytest

from grader.lms.times import moments


@pytest.mark.parametrize(
    "text",
    [
        "2026-03-02 21:00:00 UTC",
        "2026-03-02T22:00:00.000+01:00",
        "2026/03/03 4:00:00 AM GMT+7",
        "2026/03/02 9:00:00 p.m. PST",
        "2026/03/02 下午9:00:00",
        "2 March 2026  9:00 PM",
        "Monday, March 2nd, 2026 at 9:00\u202fPM",
        "2. März 2026  21:00",
        "martes, 2 de marzo de 2026, 21:00",
        "2 mars 2026 21h00",
        "02.03.2026 21.00",
        "2-Mar-26 21:00",
        "20260302T210000",
        "46083.875",
        "1772485200",
    ],
)
def test_spellings(text):
    assert moments([text]) == [(datetime(2026, 3, 2, 21),) * 2]


def test_noon_and_midnight():
    assert [each.day_first.hour for each in moments(["2026/03/02 12:05 AM", "2026/03/02 12:05 PM"])] == [0, 12]


def test_one_clear_date_settles_the_column():
    assert moments(["3/2/2026 9:00"]) == [(datetime(2026, 3, 2, 9), datetime(2026, 2, 3, 9))]
    assert moments(["3/2/2026 9:00", "13/2/2026 9:00"])[0] == (datetime(2026, 2, 3, 9),) * 2


def test_what_is_no_time():
    assert moments(["", "-", "10 mins", "31/31/2026", "9" * 5000]) == [None] * 5
