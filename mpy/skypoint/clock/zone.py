"""Time zones and summer time, for boards that have no zone database."""

from skypoint._checks import check_range
from skypoint.clock.calendar import calendar_date
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock._posix_tz import Change  # noqa: F401


class Zone:
    """A time zone, from hours east of UTC or a POSIX TZ rule like `CET-1CEST,M3.5.0,M10.5.0/3`.

    Offsets inside a rule count west, as POSIX has it: `"MST7"` is the same as −7. A subclass
    need only replace `utc_offset` and `name`.
    """

    def __init__(self, rule: str | float = 0) -> None:
        self.rule = rule
        self._changes = []  # type: list[Change]
        if isinstance(rule, str):
            from skypoint.clock._posix_tz import parse

            try:
                self._times, self._changes = parse(rule)
                for _, offset_s in self._times:
                    check_range("offset", offset_s / 3600, -18, 18)
            except ValueError as error:
                raise ValueError("zone %r is not a POSIX TZ rule: %s" % (rule, error))
        else:
            check_range("zone", rule, -18, 18)
            offset = Instant(2000, 1, 1).iso(rule)[19:]
            self._times = [("UTC" if offset == "Z" else offset, round(rule * 3600))]

    def utc_offset(self, t: Instant) -> float:
        """The hours that the zone's clocks are ahead of UTC, as `t.iso` and `t.to_gmtime` take."""
        return self._time_at(t)[1] / 3600

    def name(self, t: Instant) -> str:
        """What the time in force is called, such as `CEST`, or `+05:30` for a bare offset."""
        return self._time_at(t)[0]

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

    def _time_at(self, t: Instant) -> tuple[str, int]:
        if not self._changes:
            return self._times[0]
        now = t.utc()[:2]
        latest = []  # type: list[tuple[tuple[int, int], int]]
        for change in self._changes:
            # A change may fall up to a week outside its own year.
            year = calendar_date(now[0] + 8)[0]
            when = change.utc(year)
            while when > now:
                year -= 1
                when = change.utc(year)
            latest.append((when, year))
        # Summer time that starts just as last year's ends is in force all year.
        return self._times[latest[0] > latest[1]]

    def __repr__(self) -> str:
        return "Zone(%r)" % self.rule
