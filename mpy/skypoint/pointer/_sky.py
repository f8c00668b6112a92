"""The pointer's time and place, and the view of the sky that follows from them."""

from skypoint._gadget.whereabouts import Whereabouts
from skypoint.clock.instant import Instant
from skypoint.mount.nmea import NmeaReader
from skypoint.pointer._limits import CLOCK_JUMP_S
from skypoint.pointer._view import MountView

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._gadget.changes import Changes
    from skypoint._typing import Any, Callable
    from skypoint.sky.observer import Observer


class Sky:
    def __init__(self, settings: "dict[str, Any]", say: "Callable[[str], None]") -> None:
        self._settings, self._say = settings, say
        air = settings["height_m"], settings["pressure_hpa"], settings["temperature_c"]
        self.whereabouts = Whereabouts(say, *air)
        if settings["lat"] is not None:
            self.whereabouts.set_place(settings["lat"], settings["lon"])
        if settings["start_time"] is not None:
            self.whereabouts.set_time(Instant.from_iso(settings["start_time"]))
        self._gps = NmeaReader()
        self._view = None  # type: MountView | None

    def is_known(self) -> bool:
        return bool(self.whereabouts.now and self.whereabouts.observer)

    def view(self) -> tuple[MountView, Instant]:
        """It and the time, or a `ValueError` that says whether the time or the place is missing."""
        observer, now = self.whereabouts.known()
        if self._view is None or self._view.observer is not observer:
            self._view = self._view_from(observer, now)
        return self._view, now

    def forget_view(self) -> None:
        """For when the stars in the settings have changed."""
        self._view = None

    def set_place(self, lat: float, lon: float, changes: "Changes") -> None:
        """All that can fail is done first, so that a failure changes nothing."""
        observer, now = self.whereabouts.observer_at(lat, lon), self.whereabouts.now
        view = now and self._view_from(observer, now)
        changes.set({"lat": lat, "lon": lon})
        self.whereabouts.observer, self._view = observer, view

    def feed_gps(self, data: bytes) -> None:
        for fix in self._gps.feed(data):
            before = self.whereabouts.now
            try:
                self.whereabouts.take_fix(fix)
            except ValueError as error:
                self._say("the GPS is wrong: %s" % error)
            after = self.whereabouts.now
            if before and after and abs(after - before) > CLOCK_JUMP_S:
                self._say("the GPS moved the clock from %s to %s" % (before, after))

    def _view_from(self, observer: "Observer", now: Instant) -> MountView:
        north_az = self._compass_north(observer, now) if self._settings["magnetic_home"] else 0
        view = MountView(observer, self._settings, north_az)
        view.align(view.fit(self._settings["stars"]))
        return view

    def _compass_north(self, observer: "Observer", now: Instant) -> float:
        try:
            # Imported here, as it is an optional part.
            from skypoint.navigation.magnetic import magnetic_declination

            return magnetic_declination(observer, now)
        except ImportError:
            trouble = "a part is not installed: skypoint deploy --parts navigation"
        except ValueError as error:
            trouble = str(error)
        self._say("magnetic_home: %s. Until a sync, home is taken as true north" % trouble)
        return 0
