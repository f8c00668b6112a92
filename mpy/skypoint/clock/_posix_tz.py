"""Zones from text: POSIX TZ rules such as `CET-1CEST,M3.5.0,M10.5.0/3`, and bare offsets."""

from skypoint.clock.calendar import calendar_date, day_number, days_in_month

_DIGITS = "0123456789"
# What C libraries assume where a rule names a summer time but gives no dates.
_US_DATES = ["M3.2.0", "M11.1.0"]


class Change:
    """A yearly change of the clocks: `Mm.w.d`, `Jn` or `n`, then perhaps `/time`."""

    def __init__(self, text: str, offset_before_s: int) -> None:
        parts = text.split("/", 1)
        date = parts[0]
        self._utc_s = (_seconds(parts[1], 167) if len(parts) > 1 else 7200) - offset_before_s
        self._form = date[:1]
        if self._form == "M":
            fields = date[1:].split(".")
            if len(fields) != 3:
                raise ValueError("a date is Mm.w.d, Jn or n")
            self._month = _number("month", fields[0], 1, 12)
            self._week = _number("week", fields[1], 1, 5)
            self._day = _number("weekday", fields[2], 0, 6)
        elif self._form == "J":
            self._day = _number("day", date[1:], 1, 365)
        else:
            self._day = _number("day", date, 0, 365)

    def latest(self, now: tuple[int, int]) -> tuple[tuple[int, int], int]:
        """When it last fell, not after a time given as by `_utc`, and the year that was for."""
        # A change may fall up to a week outside its own year.
        year = calendar_date(now[0] + 8)[0]
        when = self._utc(year)
        while when > now:
            year -= 1
            when = self._utc(year)
        return when, year

    def _utc(self, year: int) -> tuple[int, int]:
        """When it falls for a year, as (days from 2000-01-01, second of the day) in UTC."""
        if self._form == "M":
            first = day_number(year, self._month, 1)
            # Day 0 was a Saturday, and the rule counts from Sunday.
            after = (self._day - first - 6) % 7 + 7 * (self._week - 1)
            day = first + (after if after < days_in_month(year, self._month) else after - 7)
        elif self._form == "J":
            # This form never counts February 29.
            day = self._day + (
                day_number(year, 1, 1) - 1 if self._day < 60 else day_number(year, 3, 1) - 60
            )
        else:
            day = day_number(year, 1, 1) + self._day
        return day + self._utc_s // 86400, self._utc_s % 86400


def parse(rule: str) -> tuple[list[tuple[str, int]], list[Change]]:
    """(name, seconds east) of standard and any summer time, and the changes that end each."""
    parts = rule.strip().split(",")
    name, west, rest = _name_and_offset(parts[0])
    times = [(name, -_seconds(west, 24))]
    if not rest and len(parts) == 1:
        return times, []
    name, west, rest = _name_and_offset(rest)
    times.append((name, -_seconds(west, 24) if west else times[0][1] + 3600))
    if rest or len(parts) not in (1, 3):
        raise ValueError("summer time needs a name and two dates")
    dates = parts[1:] or _US_DATES
    return times, [Change(dates[i], times[i][1]) for i in (0, 1)]


def bare_offset_hours(text: str) -> float | None:
    """The hours east of `UTC`, `+05:30`, `-0800` or `5.5`, none of which is a rule; else `None`."""
    text = text.strip()
    if text.upper() in ("UTC", "GMT", "Z"):
        return 0
    if not text or text.strip(_DIGITS + "+-:."):
        return None
    if "." in text:
        return float(text)
    if ":" not in text and len(text.lstrip("+-")) == 4:
        text = text[:-2] + ":" + text[-2:]
    return _seconds(text, 18) / 3600


def _name_and_offset(text: str) -> tuple[str, str, str]:
    """The name at the start of the text, the offset after it, and the rest."""
    if text[:1] == "<" and ">" in text:
        name, text = text[1:].split(">", 1)
    else:
        length = 0
        while text[length : length + 1].isalpha():
            length += 1
        name, text = text[:length], text[length:]
    if len(name) < 3:
        raise ValueError("a name has 3 or more letters")
    rest = text.lstrip(_DIGITS + "+-:")
    return name, text[: len(text) - len(rest)], rest


def _seconds(text: str, most_hours: int) -> int:
    """Signed `h`, `h:mm` or `h:mm:ss`."""
    fields = (text[1:] if text[:1] in "+-" else text).split(":", 2) + ["0", "0"]
    minutes = _number("hours", fields[0], 0, most_hours) * 60 + _number("minutes", fields[1], 0, 59)
    seconds = minutes * 60 + _number("seconds", fields[2], 0, 59)
    return -seconds if text[0] == "-" else seconds


def _number(name: str, digits: str, low: int, high: int) -> int:
    if not digits or digits.strip(_DIGITS) or not low <= int(digits, 10) <= high:
        raise ValueError("%s must be from %d to %d" % (name, low, high))
    return int(digits, 10)
