"""When and where a gadget is, from the best source that it has."""

from skypoint._shared.checks import EARLIEST_RTC_YEAR, check_range
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Sequence
    from skypoint.mount.nmea import Fix

_GPS_LASTS_MS = 10000  # For this long after a fix, no other source is heeded.
_LATEST_SENTENCE_S = 1
_GPS_WANDER = 0.001  # Degrees: 110 m, or 4″ on the sky.


class Whereabouts:
    """`now` and `observer`, each None until known. `say` is told what the user should hear."""

    def __init__(
        self,
        say: "Callable[[str], None]",
        height_m: float = 0,
        pressure_hpa: float = 1010,
        temperature_c: float = 10,
    ) -> None:
        self.now = None  # type: Instant | None
        self.observer = None  # type: Observer | None
        self._height_and_weather = height_m, pressure_hpa, temperature_c
        self._say = say
        self._gps_lasts_ms = 0
        self._gps_time_lasts_ms = 0
        self._rollover_days = 0
        self._uncounted_ms = 0

    def known(self) -> tuple[Observer, Instant]:
        """Both, or a `ValueError` that says which is missing."""
        if self.now is None:
            raise ValueError("the clock is not set")
        if self.observer is None:
            raise ValueError("the place is not set")
        return self.observer, self.now

    def has_gps(self) -> bool:
        """Whether a GPS has given a fix just now."""
        return self._gps_lasts_ms > 0

    def has_gps_time(self) -> bool:
        """Whether a GPS has set the clock just now. One that sends no date never does."""
        return self._gps_time_lasts_ms > 0

    def advance(self, elapsed_ms: int) -> None:
        """Let time pass. If the heap is too full for that, the next call makes up for it."""
        self._gps_lasts_ms = max(0, self._gps_lasts_ms - elapsed_ms)
        self._gps_time_lasts_ms = max(0, self._gps_time_lasts_ms - elapsed_ms)
        if self.now:
            self._uncounted_ms += elapsed_ms
            seconds, milliseconds = divmod(self._uncounted_ms, 1000)
            self.now = (self.now + seconds if seconds else self.now) + milliseconds / 1000
            self._uncounted_ms = 0

    def set_time(self, t: Instant) -> None:
        """Set the clock."""
        check_range("year", t.to_gmtime()[0], 2000, 2099)
        self.now, self._uncounted_ms = t, 0

    def set_place(self, lat: float, lon: float) -> None:
        """Set the place; height and weather stay as they were."""
        self.observer = self.observer_at(lat, lon)

    def observer_at(self, lat: float, lon: float) -> Observer:
        """One for another place, with this height and weather."""
        return Observer(lat, lon, *self._height_and_weather)

    def take_rtc(self, fields: "Sequence[int]", utc_offset: float | None) -> None:
        """Use the board's clock, if it has been set and the zone that it keeps is known."""
        if self.now is None and utc_offset is not None and EARLIEST_RTC_YEAR <= fields[0] < 2099:
            self.set_time(Instant.from_rtc(fields, utc_offset))

    def take_fix(self, fix: "Fix") -> None:
        """Use what a GPS says, if it has a fix."""
        if fix.lat is not None and fix.lon is not None:
            self._gps_lasts_ms = _GPS_LASTS_MS
            old = self.observer
            if not old or abs(fix.lat - old.lat) + abs(wrap180(fix.lon - old.lon)) > _GPS_WANDER:
                self.set_place(fix.lat, fix.lon)
        if fix.time and (fix.confirmed or fix.lat is not None):
            if fix.rollover_days > self._rollover_days:
                self._say("the GPS date was %d days early: now %s" % (fix.rollover_days, fix.time))
            self._rollover_days = fix.rollover_days
            # A sentence comes after the moment that it names, so the promptest is the truest.
            if not self.now or not 0 <= self.now - fix.time <= _LATEST_SENTENCE_S:
                self.set_time(fix.time)
            self._gps_time_lasts_ms = _GPS_LASTS_MS
