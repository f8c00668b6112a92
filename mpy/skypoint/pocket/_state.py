"""What the screens share: the time, the place, the zone and the target."""

from skypoint._gadget.changes import Changes
from skypoint._gadget.whereabouts import Whereabouts
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.geometry.angles import wrap180

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable, Sequence
    from skypoint.mount.nmea import Fix

# Storing every wander of a GPS would wear the flash out. This many degrees is 12 s of sunrise.
_WORTH_STORING = 0.05
_JUST_SET_S = 60


class State:
    """`settings` are those in force, and `changes` is the way to change them.

    `clock_is_new` says that the user has set the time.
    `make_room` frees the modules that nothing refers to, if need be, and says if heap is to spare.
    """

    def __init__(
        self,
        stored: "dict[str, Any] | None",
        say: "Callable[[str], None]",
        make_room: "Callable[[], bool]",
    ) -> None:
        # Imported here, so that it can be unloaded once the settings are read.
        from skypoint.pocket._settings import in_full, upgraded

        written = upgraded(stored)
        self.settings = settings = in_full(written)
        self.changes = Changes(written, settings)
        self.make_room = make_room
        self.clock_is_new = False
        self.zone = Zone(settings["zone"] or 0)
        self.rtc = None  # type: Sequence[int] | None
        self.whereabouts = Whereabouts(say)
        if settings["lat"] is not None:
            self.whereabouts.set_place(settings["lat"], settings["lon"])

    def missing(self) -> str:
        """The first of "Place", "Zone" and "Clock" that is not set, or empty text."""
        if not self.whereabouts.observer:
            return "Place"
        if self.settings["zone"] is None:
            return "Zone"
        return "" if self.whereabouts.now else "Clock"

    def now(self) -> Instant:
        """The time, once nothing is missing."""
        return self.whereabouts.known()[1]

    def tick(self, seconds: int) -> object:
        """A value that changes every so many seconds."""
        now = self.whereabouts.now
        return now and (now.utc()[0], now.utc()[1] // seconds)

    def rough_place(self) -> object:
        """A value that changes with the place, but not with every wander of a GPS."""
        return self.settings["lat"], self.settings["lon"]

    def set_place(self, lat: float, lon: float) -> None:
        """Set the place and store it."""
        self.whereabouts.set_place(lat, lon)
        self.changes.set({"lat": lat, "lon": lon})

    def set_zone(self, rule: str) -> None:
        """Set the zone and store it."""
        self.zone = Zone(rule)
        self.changes.set({"zone": rule})

    def set_time(self, t: Instant) -> None:
        """Set the clock, and store the time as a start for the next setting."""
        self.whereabouts.set_time(t)
        self.clock_is_new = True
        self.changes.set({"clock_last_set": t.iso()})

    def take_rtc(self, fields: "Sequence[int]") -> None:
        """Keep the board's local time for the Clock form, and use it if it was just set."""
        self.rtc = fields
        if self.settings["clock_last_set"] and self.settings["zone"] is not None:
            set_at = Instant.from_iso(self.settings["clock_last_set"])
            try:
                t = Instant.from_rtc(fields, self.zone.utc_offset(set_at))
            except ValueError:  # Some boards start with no date at all.
                return
            if abs(t - set_at) < _JUST_SET_S:
                self.whereabouts.set_time(t)
                self.clock_is_new = True

    def take_fix(self, fix: "Fix") -> None:
        """Use what a GPS says."""
        try:
            self.whereabouts.take_fix(fix)
        except ValueError:  # A date in another century.
            return
        if fix.lat is not None and fix.lon is not None:
            lat, lon = self.settings["lat"], self.settings["lon"]
            if lat is None or abs(fix.lat - lat) + abs(wrap180(fix.lon - lon)) > _WORTH_STORING:
                self.set_place(fix.lat, fix.lon)
