"""Time zones and summer time, for boards that have no zone database."""

from skypoint._shared.checks import check_range, check_whole
from skypoint.clock.calendar import calendar_date, day_number
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock._posix_tz import Change


class Zone:
    """A time zone, from a POSIX TZ rule like `CET-1CEST,M3.5.0,M10.5.0/3`, or a fixed offset.

    A fixed offset is hours east: `5.5`, `"+05:30"`, `"UTC"`. Offsets inside a rule count west, as
    POSIX has it: `"MST7"` is the same as −7. A zone may be given wherever a `utc_offset` is. A
    subclass need only replace `utc_offset` and `name`.
    """

    def __init__(self, rule: str | float = 0) -> None:
        self.rule = rule
        self._times, self._changes = _read(rule) if isinstance(rule, str) else (_fixed(rule), [])

    def utc_offset(self, t: Instant) -> float:
        """The hours that the zone's clocks are ahead of UTC."""
        return self._time_at(t)[1] / 3600

    def name(self, t: Instant) -> str:
        """What the time in force is called, such as `CEST`, or `+05:30` for a bare offset."""
        return self._time_at(t)[0]

    def date(self, t: Instant) -> tuple[int, int, int]:
        """The local (year, month, day)."""
        return t.to_gmtime(self)[:3]

    def clock(self, t: Instant, seconds: bool = False) -> str:
        """What the zone's clocks show: `05:52`, or with seconds `05:52:33`. It is rounded down."""
        shown = t.to_gmtime(self)[3:6]
        return "%02d:%02d:%02d" % shown if seconds else "%02d:%02d" % shown[:2]

    def midnight(self, t: Instant, days: int = 0) -> Instant:
        """The start of the local day that holds an instant, or of one so many days later.

        It has the instant's `dut1` and `delta_t`.
        """
        days = check_whole("days", days, -1000000, 1000000)
        start = self.instant(*calendar_date(day_number(*self.date(t)) + days))
        whole_second = t - t.utc()[2] / 1000000
        return whole_second + (start - whole_second)

    def instant(
        self, year: int, month: int, day: int, hour: float = 0, minute: float = 0, second: float = 0
    ) -> Instant:
        """The instant at which the zone's clocks show a date and time.

        A time that comes twice is the first. One that is skipped is read as if the clocks had not
        yet changed, so 02:30 becomes 03:30.
        """
        as_if_utc = Instant(year, month, day, hour, minute, second)
        offsets = self.utc_offset(as_if_utc - 86400), self.utc_offset(as_if_utc + 86400)
        for offset in offsets:
            t = as_if_utc - round(offset * 3600)
            if self.utc_offset(t) == offset:
                return t
        return as_if_utc - round(offsets[0] * 3600)

    def warning(self) -> str | None:
        """What to tell the user if the rule is unlikely to mean what they think, or `None`.

        `"UTC+2"` is two hours west, and `"AEST-10AEDT"` changes on the dates of the US.
        """
        # Imported here, so that a gadget can unload it.
        from skypoint.clock._zone_advice import warning_for_rule

        # A subclass may have no rule to read.
        return warning_for_rule(str(self.rule), self._times) if hasattr(self, "_times") else None

    def _time_at(self, t: Instant) -> tuple[str, int]:
        if not self._changes:
            return self._times[0]
        standard, summer = self._times
        summer_start, summer_end = (change.latest(t.utc()[:2]) for change in self._changes)
        # Summer time that starts just as last year's ends is in force all year.
        return summer if summer_start > summer_end else standard

    def __repr__(self) -> str:
        return "Zone(%r)" % self.rule


def _fixed(hours: float) -> list[tuple[str, int]]:
    """The (name, seconds east) of a zone that has just one."""
    # Imported here, so that a gadget can unload it once its zone is made.
    from skypoint.clock._iso8601 import offset_text

    check_range("zone", hours, -18, 18)
    offset_s = round(hours * 3600)
    return [(offset_text(offset_s) if offset_s else "UTC", offset_s)]


def _read(rule: str) -> "tuple[list[tuple[str, int]], list[Change]]":
    # Imported here, so that a gadget can unload these once its zone is made.
    from skypoint.clock._posix_tz import bare_offset_hours, parse

    try:
        hours = bare_offset_hours(rule)
        times, changes = parse(rule) if hours is None else (_fixed(hours), [])
        for _, offset_s in times:
            check_range("offset", offset_s / 3600, -18, 18)
        return times, changes
    except ValueError as error:
        reason = str(error)
    from skypoint.clock._zone_advice import advice_for_name

    raise ValueError("zone %r is not a POSIX TZ rule: %s" % (rule, advice_for_name(rule) or reason))
