"""When each attempt was made. Times only put one student's attempts in order."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime, timedelta
from typing import NamedTuple

LONGEST_TIME = 100
_EPOCH, _SPREADSHEET_EPOCH = datetime(1970, 1, 1), datetime(1899, 12, 30)
# How each month begins in English, German, French, Spanish, Portuguese, Italian and Dutch.
_MONTHS = "jan|ene|gen feb|fev mar|maa|mrz|mrt apr|avr|abr may|mai|mag|mei jun|juin|giu jul|juil|lug aug|aou|ago"
_MONTH = re.compile(
    r"\b(?:" + "|".join(f"({m})" for m in f"{_MONTHS} sep|set oct|okt|out|ott nov dec|dez|dic".split()) + ")"
)
_CLOCK = re.compile(r"(?<!\d)(\d\d?)[:h](\d\d)(?::(\d\d(?:\.\d+)?))?|(?<=\d{4} )(\d\d?)\.(\d\d)(?:\.(\d\d))?")
_OFFSET = re.compile(r"([-+])(\d\d?)(?::?(\d\d))?$")
_AFTERNOON, _MORNING = (re.compile(rf"(?<![a-z]){x}\.? ?m\b|{y}") for x, y in (("p", "下午|午後"), ("a", "上午|午前")))


class Moment(NamedTuple):
    """A time under each reading of a date such as 3/2/2026. The two are equal where there is no doubt."""

    month_first: datetime
    day_first: datetime


def moments(texts: Sequence[str]) -> list[Moment | None]:
    """A column of times. One date such as 13/2/2026 settles the reading of all."""
    readings = [_readings(text) for text in texts]
    is_day_first = any(day and not month for month, day in readings)
    is_month_first = any(month and not day for month, day in readings)
    if is_day_first != is_month_first:
        readings = [(day, day) if is_day_first else (month, month) for month, day in readings]
    return [Moment(month, day) if month and day else None for month, day in readings]


def _readings(text: str) -> tuple[datetime | None, datetime | None]:
    text = unicodedata.normalize("NFKD", text[:LONGEST_TIME]).lower()
    if re.fullmatch(r"\d{5}(?:[.,]\d+)?|\d{10}", text):
        number = float(text.replace(",", "."))
        time = _EPOCH + timedelta(seconds=number) if number > 1e6 else _SPREADSHEET_EPOCH + timedelta(number)
        return time, time
    if not text.isascii():
        text = "".join(letter for letter in text if not unicodedata.combining(letter))
    if re.match(r"\d{8}(?!\d)", text):
        text = re.sub(r"^(\d{4})(\d\d)(\d\d)(?:[t ]?(\d\d)(\d\d)(\d\d))?", r"\1-\2-\3 \4:\5:\6", text)
    date, since_midnight = _without_clock(text)
    if not (days := _days(date)):
        return None, None
    return _on(days[0], since_midnight), _on(days[-1], since_midnight)


def _without_clock(text: str) -> tuple[str, timedelta]:
    if not (clock := _CLOCK.search(text)):
        return text, timedelta()
    hours, minutes, seconds = (float(each or 0) for each in (clock.groups()[:3] if clock[1] else clock.groups()[3:]))
    before, after = text[: clock.start()], text[clock.end() :]
    if _AFTERNOON.search(text):
        hours = hours % 12 + 12
    elif _MORNING.search(after if text.isascii() else text):  # "am 2. März" is German, and no morning.
        hours %= 12
    if len(re.findall(r"\d+", before)) < 2:
        before = f"{before} {after}"
    elif offset := _OFFSET.search(after):
        minutes -= int(f"{offset[1]}1") * (60 * int(offset[2]) + int(offset[3] or 0))
    return before, timedelta(hours=hours, minutes=minutes, seconds=seconds)


def _days(date: str) -> list[tuple[int, int, int]]:
    """Year, month and day: with the month first, and then with the day first if that could be meant."""
    numbers = [int(number) for number in re.findall(r"\d+", date)]
    if len(numbers) == 2 and (named := list(_MONTH.finditer(date))):
        day, year = sorted(numbers) if max(numbers) > 31 else numbers
        return [(year, named[-1].lastindex or 0, day)]  # The last, since "martes" is a Tuesday.
    if len(numbers) != 3:
        return []
    first, second, third = numbers
    if first > 31:
        return [(first, second, third)]
    return [(third, second, first)] if "." in date else [(third, first, second), (third, second, first)]


def _on(day: tuple[int, int, int], since_midnight: timedelta) -> datetime | None:
    try:
        return datetime(day[0] + 2000 * (day[0] < 100), day[1], day[2]) + since_midnight
    except (ValueError, OverflowError):
        return None
