"""Time and place from a GPS receiver's NMEA 0183 sentences: RMC, GGA and ZDA, from any talker."""

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant

_START, _CHECKSUM_MARK = ord("$"), ord("*")
_FIRST_PRINTABLE, _LAST_PRINTABLE = ord(" "), ord("~")
_LONGEST_SENTENCE = 120  # The standard allows 82 characters, and precise receivers send more.
_ROLLOVER_DAYS = 7168  # GPS broadcasts its week number in ten bits.
_LAST_ROLLOVER = 2019, 4, 7
_NOT_FROM_SATELLITES = ("N", "E", "M", "S")  # None, estimated, manual and simulated.
_GGA_FIXES = ("1", "2", "3", "4", "5", "9")


class Fix:
    """What one sentence says. Whatever it leaves out is `None`.

    `kind` is "RMC", "GGA" or "ZDA". `lat` and `lon` are in degrees, east positive, and
    `height_m` is above the WGS84 ellipsoid; they are given only while the receiver has a fix.

    `time` is an `Instant`; GGA has no date, and so no time. It is `confirmed` only if the
    receiver has a fix and its date stands as sent. `rollover_days` is what was added to a date
    that was too early to be true: 0, or a multiple of 7168.
    """

    def __init__(self, kind: str) -> None:
        self.kind = kind
        self.time = None  # type: Instant | None
        self.confirmed = False
        self.rollover_days = 0
        self.lat = None  # type: float | None
        self.lon = None  # type: float | None
        self.height_m = None  # type: float | None

    def __repr__(self) -> str:
        note = " unconfirmed" if self.time and not self.confirmed else ""
        return "<%s %s%s at %s, %s>" % (self.kind, self.time, note, self.lat, self.lon)


class NmeaReader:
    """Reads a receiver's bytes, in chunks of any size, and holds at most one sentence of them.

    A date before `earliest` is taken for a week-number rollover, and moved on by 1024 weeks at a
    time. The default, the rollover of April 2019, mends every such receiver until November 2038.
    `rejected` counts sentences that were cut short, malformed or without a good checksum.
    """

    def __init__(self, earliest: Instant | None = None) -> None:
        self.rejected = 0
        self._earliest = earliest or Instant(*_LAST_ROLLOVER)
        self._sentence = None  # type: list[int] | None
        self._has_fix = False

    def feed(self, data: bytes) -> list[Fix]:
        """A `Fix` for each good RMC, GGA or ZDA sentence that these bytes complete."""
        fixes = []  # type: list[Fix]
        sentence = self._sentence
        for byte in data:
            if byte == _START:
                if sentence is not None:  # It was cut short.
                    self.rejected += 1
                sentence = []
            elif sentence is None:
                continue
            elif (
                not _FIRST_PRINTABLE <= byte <= _LAST_PRINTABLE
                or len(sentence) == _LONGEST_SENTENCE
            ):
                self.rejected += 1
                sentence = None
            else:
                sentence.append(byte)
                if len(sentence) > 2 and sentence[-3] == _CHECKSUM_MARK:  # And its two digits.
                    self._read(sentence, fixes)
                    sentence = None
        self._sentence = sentence
        return fixes

    def _read(self, sentence: list[int], fixes: list[Fix]) -> None:
        try:
            fields = _checked_fields(sentence)
            address = fields[0]
            fix = Fix(address[2:])
            # P marks a maker's own sentence, such as Garmin's PGRMC.
            if address[:1] == "P" or fix.kind not in ("RMC", "GGA", "ZDA"):
                return
            if fix.kind == "RMC":
                self._read_rmc(fields, fix)
            elif fix.kind == "GGA":
                self._read_gga(fields, fix)
            else:
                self._read_time(fields[1], fields[2], fields[3], fields[4], fix)
        except (ValueError, IndexError):
            self.rejected += 1
            return
        if fix.kind != "ZDA":  # It has no status of its own.
            self._has_fix = fix.lat is not None
        fix.confirmed = self._has_fix and fix.time is not None and not fix.rollover_days
        fixes.append(fix)

    def _read_rmc(self, fields: list[str], fix: Fix) -> None:
        mode = fields[12] if len(fields) > 12 else ""
        if fields[2] == "A" and mode not in _NOT_FROM_SATELLITES:
            _read_place(fields[3:7], fix)
        date = fields[9]
        if date:
            century = "19" if date[4:] >= "80" else "20"  # GPS time began in 1980.
            self._read_time(fields[1], date[:2], date[2:4], century + date[4:], fix)

    def _read_gga(self, fields: list[str], fix: Fix) -> None:
        if fields[6] in _GGA_FIXES:
            _read_place(fields[2:6], fix)
            if fields[9] and fix.lat is not None:
                fix.height_m = float(fields[9]) + float(fields[11] or "0")
                check_range("height", fix.height_m, -1000, 100000)

    def _read_time(self, clock: str, day: str, month: str, year: str, fix: Fix) -> None:
        if not (clock and day and month and year):
            return
        if len(year) != 4 or len(clock.split(".")[0]) != 6:
            raise ValueError("bad time")
        hour, minute, second = int(clock[:2]), int(clock[2:4]), int(clock[4:6])
        t = Instant(int(year), int(month), int(day), hour, minute, second)
        t += _unsigned("0" + clock[6:])
        while t < self._earliest:
            t += _ROLLOVER_DAYS * 86400
            fix.rollover_days += _ROLLOVER_DAYS
        fix.time = t


def _checked_fields(sentence: list[int]) -> list[str]:
    checksum = 0
    for byte in sentence[:-3]:
        checksum ^= byte
    text = "".join([chr(byte) for byte in sentence])
    if text[-2:].upper() != "%02X" % checksum:
        raise ValueError("bad checksum")
    return text[:-3].split(",")


def _read_place(fields: list[str], fix: Fix) -> None:
    lat, north_south, lon, east_west = fields
    if lat and lon:
        fix.lat = _angle(lat, 90) * _sign(north_south, "N", "S")
        fix.lon = _angle(lon, 180) * _sign(east_west, "E", "W")


def _sign(side: str, positive: str, negative: str) -> int:
    if side not in (positive, negative):
        raise ValueError("bad hemisphere")
    return 1 if side == positive else -1


def _angle(text: str, limit: int) -> float:
    # Receivers pad the degrees to any width, so count the minutes back from the point.
    start = len(text.split(".")[0]) - 2
    minutes = _unsigned(text[start:])
    angle = _unsigned("0" + text[:start]) + minutes / 60
    if start < 0 or minutes > 60 or angle > limit:
        raise ValueError("bad angle")
    return angle


def _unsigned(text: str) -> float:
    if not text.replace(".", "").isdigit():  # `float` alone would take signs and "nan".
        raise ValueError("bad number")
    return float(text)
