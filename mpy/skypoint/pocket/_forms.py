"""The screens that set the place, the zone and the clock."""

from skypoint._shared.checks import EARLIEST_RTC_YEAR
from skypoint.clock.calendar import days_in_month
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.geometry.angles import wrap180
from skypoint.pocket._drawing import Display, write, write_bar, write_lines
from skypoint.pocket._screen import Screen
from skypoint.pocket._state import State
from skypoint.pocket._text import month_name

_FIRST_GUESS = "2026-01-01T12:00Z"
_UNEVEN = -570, -210, 210, 270, 330, 345, 390, 525, 570, 630, 765
_OFFSETS_MINUTES = sorted(tuple(range(-720, 841, 60)) + _UNEVEN)
"""Every standard time in use, in minutes east of UTC."""
_SUMMER_TIMES = "none", "Europe", "US", "AU", "NZ"
_DATES = "", "M3.5.0/%s,M10.5.0/%s", "M3.2.0,M11.1.0", "M10.1.0,M4.1.0/3", "M9.5.0,M4.1.0/3"


class _Form(Screen):
    """Whole numbers, changed one after another. Nothing takes effect until the last OK."""

    _title = ""
    _gps_sets_it = True

    def __init__(self, state: State) -> None:
        super().__init__(state)
        self._values = []  # type: list[int]
        self._at_opening = []  # type: list[int]
        self._field = 0

    def open(self) -> None:
        self.is_open, self._field = not self._is_from_gps(), 0
        self._at_opening = self._read()
        self._values = self._at_opening[:]

    def move(self, steps: int) -> None:
        values = self._values
        low, high = self._limits()[self._field]
        values[self._field] = low + (values[self._field] + steps - low) % (high - low + 1)
        # One field may narrow another, as February does the day.
        self._values = [max(low, min(v, high)) for v, (low, high) in zip(values, self._limits())]

    def confirm(self) -> str:
        self._field += 1
        if self._field < len(self._values):
            return ""
        self.is_open = False
        was_missing = self.state.missing()
        # The fields are rounded, so what was only looked at is left alone.
        if self._values != self._at_opening or not self._is_set():
            self._write(*self._values)
        return self.state.missing() or ("Today" if was_missing else "")

    def draw(self, display: Display) -> None:
        write_bar(display, 0, self._title)
        values = self._values if self.is_open else self._read()
        for field, (column, row, text) in enumerate(self._layout(*values)):
            write(display, column, row, text, self.is_open and field == self._field)
        if self.is_open:
            is_last = self._field == len(values) - 1
            hint = ["<> set, OK " + ("saves" if is_last else "next"), "Hold OK: cancel"]
        elif self._is_from_gps():
            hint = ["", "Set by the GPS"]
        else:
            hint = ["" if self._is_set() else "Not set", "OK to change"]
        write_lines(display, 0, 5, hint)

    def _is_from_gps(self) -> bool:
        return self._gps_sets_it and self._is_set() and self.state.whereabouts.has_gps()

    def _is_set(self) -> bool:
        raise NotImplementedError

    def _read(self) -> list[int]:
        """The fields as things stand."""
        raise NotImplementedError

    def _limits(self) -> list[tuple[int, int]]:
        """The least and greatest value of each field."""
        raise NotImplementedError

    def _layout(self, *values: int) -> list[tuple[int, int, str]]:
        """(column, row, text) of each field in order, then of the labels."""
        raise NotImplementedError

    def _write(self, *values: int) -> None:
        raise NotImplementedError


class PlaceForm(_Form):
    """For latitude and then longitude: hemisphere, degrees and hundredths."""

    _title = "Place"

    def _is_set(self) -> bool:
        return self.state.whereabouts.observer is not None

    def _read(self) -> list[int]:
        observer = self.state.whereabouts.observer
        values = []  # type: list[int]
        for angle in (observer.lat, wrap180(observer.lon)) if observer else (0, 0):
            values += [int(angle < 0)] + list(divmod(round(abs(angle) * 100), 100))
        return values

    def _limits(self) -> list[tuple[int, int]]:
        limits = []  # type: list[tuple[int, int]]
        for degrees, most in ((self._values[1], 90), (self._values[4], 180)):
            limits += [(0, 1), (0, most), (0, 99 if degrees < most else 0)]
        return limits

    def _layout(self, *values: int) -> list[tuple[int, int, str]]:
        fields = []  # type: list[tuple[int, int, str]]
        for row, sides, (side, whole, part) in ((2, "NS", values[:3]), (3, "EW", values[3:])):
            fields += [(5, row, sides[side]), (7, row, "%3d" % whole), (11, row, "%02d" % part)]
        return fields + [(0, 2, "Lat"), (10, 2, "."), (0, 3, "Lon"), (10, 3, ".")]

    def _write(self, *values: int) -> None:
        lat, lon = self.state.settings["lat"], self.state.settings["lon"]
        # One that was not changed keeps the digits that the form does not show.
        if lat is None or list(values[:3]) != self._at_opening[:3]:
            lat = _degrees(*values[:3])
        if lon is None or list(values[3:]) != self._at_opening[3:]:
            lon = _degrees(*values[3:])
        self.state.set_place(lat, lon)


def _degrees(is_negative: int, whole: int, hundredths: int) -> float:
    return (whole * 100 + hundredths) * (-1 if is_negative else 1) / 100


class ZoneForm(_Form):
    """The offset of standard time, and whose summer time applies."""

    _title = "Zone"
    _gps_sets_it = False

    def _is_set(self) -> bool:
        return self.state.settings["zone"] is not None

    def _read(self) -> list[int]:
        return list(_zone_choice(self.state.zone))

    def _limits(self) -> list[tuple[int, int]]:
        offset, summer = self._at_opening
        keeps_own_rule = summer < 0 and self._values[0] == offset
        return [
            (0, len(_OFFSETS_MINUTES) - 1),
            (-1 if keeps_own_rule else 0, len(_SUMMER_TIMES) - 1),
        ]

    def _layout(self, *values: int) -> list[tuple[int, int, str]]:
        offset, summer = values
        return [
            (10, 2, _signed_time(_OFFSETS_MINUTES[offset])),
            (7, 3, _SUMMER_TIMES[summer] if summer >= 0 else "custom"),
            (0, 2, "Winter UTC"),
            (0, 3, "Summer"),
        ]

    def _write(self, *values: int) -> None:
        self.state.set_zone(_zone_rule(*values))


class ClockForm(_Form):
    """The local date and time. The seconds start from 0 at the last OK."""

    _title = "Clock"

    def _is_from_gps(self) -> bool:
        return self.state.whereabouts.has_gps_time()

    def _is_set(self) -> bool:
        return self.state.whereabouts.now is not None

    def _read(self) -> list[int]:
        state, rtc = self.state, self.state.rtc
        now = state.whereabouts.now
        if not now and rtc and EARLIEST_RTC_YEAR <= rtc[0] <= 2099:
            return list(Instant.from_rtc(rtc).to_gmtime()[:5])
        guess = now or Instant.from_iso(state.settings["clock_last_set"] or _FIRST_GUESS)
        return list(guess.to_gmtime(state.zone)[:5])

    def _limits(self) -> list[tuple[int, int]]:
        days = days_in_month(self._values[0], self._values[1])
        # A year short at each end, so that any zone's time is within the years 2000 to 2099 in UTC.
        return [(2001, 2098), (1, 12), (1, days), (0, 23), (0, 59)]

    def _layout(self, *values: int) -> list[tuple[int, int, str]]:
        year, month, day, hour, minute = values
        return [
            (2, 2, str(year)),
            (7, 2, month_name(month)),
            (11, 2, "%02d" % day),
            (2, 3, "%02d" % hour),
            (5, 3, "%02d" % minute),
            (4, 3, ":"),
            (8, 3, "local"),
        ]

    def _write(self, *values: int) -> None:
        self.state.set_time(self.state.zone.instant(*values))


def _signed_time(minutes: int) -> str:
    """`+05:30`."""
    return "%s%02d:%02d" % ("-" if minutes < 0 else "+", abs(minutes) // 60, abs(minutes) % 60)


def _zone_rule(offset: int, summer: int) -> str:
    """The rule for a place in `_OFFSETS_MINUTES` and one in `_SUMMER_TIMES`."""
    minutes, dates = _OFFSETS_MINUTES[offset], _DATES[summer]
    if _SUMMER_TIMES[summer] == "Europe":  # All of it changes at 01:00 UTC.
        dates %= _signed_time(minutes + 60), _signed_time(minutes + 120)
    return "STD" + _signed_time(-minutes) + (dates and "DST," + dates)


def _zone_choice(zone: Zone) -> tuple[int, int]:
    """The inverse of `_zone_rule`. For any other rule, the nearest offset and a summer of −1."""
    winter = min(60 * zone.utc_offset(Instant(2026, month, 15)) for month in (1, 7))
    offset = min(range(len(_OFFSETS_MINUTES)), key=lambda at: abs(_OFFSETS_MINUTES[at] - winter))
    for choice in range(len(_SUMMER_TIMES)):
        if _timetable(zone) == _timetable(Zone(_zone_rule(offset, choice))):
            return offset, choice
    return offset, -1


def _timetable(zone: Zone) -> object:
    """What two rules have in common if they keep the same time, however they are written."""
    days = range(9500, 12000, 365)  # Seven years, so that each date falls on each weekday.
    changes = [change.latest((day, 0))[0] for change in zone._changes for day in days]  # pyright: ignore[reportPrivateUsage]
    return [zone.utc_offset(Instant(2026, month, 15)) for month in (1, 7)], sorted(changes)
