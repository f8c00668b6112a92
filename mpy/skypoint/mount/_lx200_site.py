"""The LX200's time and place, which a client sets and reads one piece at a time."""

from skypoint._checks import check_range
from skypoint.clock.calendar import day_number
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.geometry.parsing import parse_angle, parse_latitude
from skypoint.mount._text import angle_text
from skypoint.mount.telescope import Telescope

_DAY = 86400


class Site:
    """Gathers the pieces, in any order, and passes on only a whole time or place."""

    def __init__(self, telescope: Telescope) -> None:
        self._telescope = telescope
        self._utc_offset = None  # type: float | None
        self._lat = None  # type: float | None
        self._lon = None  # type: float | None
        self._date = None  # type: tuple[int, int, int] | None
        self._clock = None  # type: tuple[int, int, int] | None

    def get(self, name: str) -> str:
        """The reply to Gt, Gg, GG, GL or GC; zeros and the year 2000 stand for what is unknown."""
        lat, lon = self._telescope.place() or (0, 0)
        offset = self._utc_offset or 0
        if name == "Gt":
            minutes = round(lat * 60)
            return ("-" if minutes < 0 else "+") + "%02d*%02d" % divmod(abs(minutes), 60)
        if name == "Gg":
            return "%03d*%02d" % divmod(round(-lon * 60) % 21600, 60)
        if name == "GG":
            return ("%+06.2f" % (0 - offset)).rstrip("0").rstrip(".")
        now = self._telescope.time()
        local = now.to_gmtime(offset) if now else (2000, 1, 1, 0, 0, 0)
        if name == "GL":
            return "%02d:%02d:%02d" % (local[3], local[4], local[5])
        return "%02d/%02d/%02d" % (local[1], local[2], local[0] % 100)

    def set(self, name: str, text: str) -> None:
        """Take St, Sg, SG, SL or SC; `ValueError` if its text is wrong."""
        if name in ("St", "Sg"):
            self._set_place(name, angle_text(text))
            return
        if name == "SG":
            hours_behind = parse_angle(angle_text(text, "+-:."))
            check_range("offset", hours_behind, -14, 14)
            # Clients send one decimal, and so 5.8 for Nepal's 5.75.
            self._utc_offset = round(-hours_behind * 4) / 4
        elif name == "SL":
            hour, minute, second = _three_numbers(text, ":")
            Instant(2000, 1, 1, hour, minute, second)
            self._clock = hour, minute, second
        else:
            month, day, year = _three_numbers(text, "/")
            day_number(2000 + year, month, day)
            self._date = 2000 + year, month, day
        self._pass_time_on()

    def end_setting(self) -> None:
        """The client has moved on: forget the pieces that are in use, which would go stale."""
        if self._telescope.time():
            self._date = self._clock = None
        if self._telescope.place():
            self._lat = self._lon = None

    def _set_place(self, name: str, text: str) -> None:
        if name == "St":
            self._lat = parse_latitude(text)
        else:
            west = parse_angle(text)
            check_range("longitude", west, -360, 360)
            self._lon = wrap180(-west)
        lat, lon = self._telescope.place() or (None, None)
        lat = lat if self._lat is None else self._lat
        lon = lon if self._lon is None else self._lon
        if lat is not None and lon is not None:
            self._telescope.set_place(lat, lon)

    def _pass_time_on(self) -> None:
        now, date, clock = self._telescope.time(), self._date, self._clock
        if now is None:
            if date and clock and self._utc_offset is not None:
                self._telescope.set_time(Instant(*(date + clock + (self._utc_offset,))))
        elif date or clock:
            offset = self._utc_offset or 0
            local = now.to_gmtime(offset)
            t = Instant(*((date or local[:3]) + (clock or local[3:6]) + (offset,)))
            if not date:  # The nearest day, so that midnight cannot throw a mount a day out.
                t -= round((t - now) / _DAY) * _DAY
            self._telescope.set_time(t)


def _three_numbers(text: str, mark: str) -> list[int]:
    parts = text.split(mark)
    if len(parts) != 3 or not all([part.isdigit() and len(part) < 3 for part in parts]):
        raise ValueError("expected three numbers")
    return [int(part) for part in parts]
