"""An Earth satellite, from its published elements."""

from skypoint._shared.checks import check_type
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import AU_KM
from skypoint.satellites._elements import SatelliteRecord
from skypoint.satellites._propagator import Propagator, max_age_days
from skypoint.satellites._sgp4 import RADIUS_KM
from skypoint.satellites._view import SatelliteSighting, Station, Topocentric

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator
    from skypoint.geometry.vectors import Vector
    from skypoint.sky.observer import Observer, Sighting

_STALE_DAYS = 5


class Satellite(Body):
    """An Earth satellite, followed by the SGP4 model. Get one from `read` or `find`.

    It has a `name`, a catalogue `number` (or `None`), and the `epoch` of its elements, which serve
    for `max_age_days` either side. `look` gives it `distance_km` and `range_rate_km_s` too.

    Near the Earth it is within 50 m of the standard code for a week in 32-bit floats. With a
    period over 225 minutes, only a nearly round orbit is served, to 0.1°. Any other orbit, a
    decayed satellite and a time too far from the epoch are a `ValueError` when it is looked for.
    """

    _is_fast = True

    def __init__(self, _record: "SatelliteRecord", *_more: object) -> None:
        if not isinstance(_record, SatelliteRecord):  # pyright: ignore[reportUnnecessaryIsInstance]
            raise ValueError("use Satellite.read(lines) or Satellite.find(lines, name)")
        self._elements = _record.elements()
        self.number = _record.number
        self.name = _record.name or str(_record.number or "the satellite")
        self.epoch = self._elements.epoch
        self.max_age_days = max_age_days(self._elements)
        self._kept_propagator = None  # type: Propagator | None
        self._kept_site = None  # type: Station | None

    @staticmethod
    def read(lines: "Iterable[str]") -> "Iterator[Satellite]":
        """Each satellite in an open file, a list of lines or one string: TLE, or OMM CSV or JSON.

        A fault is a `ValueError` that names its line, raised when the reading reaches it.
        """
        # Imported here, so that a gadget can unload it.
        from skypoint.satellites._reading import records_in

        for record in records_in(lines):
            yield Satellite(record)

    @staticmethod
    def find(lines: "Iterable[str]", name: str | int | None = None) -> "Satellite":
        """The satellite with a name or catalogue number; with neither, the only one there is.

        Letter case is ignored, and whole words of a name will do if they fit only one satellite.
        Of several sets for it, the latest is taken. Memory does not grow with the file.
        """
        # Imported here, so that a gadget can unload it.
        from skypoint.satellites._reading import find_record

        return Satellite(find_record(lines, name))

    def age_days(self, t: Instant) -> float:
        """Days from the epoch of the elements to an instant, which is negative before it."""
        check_type("t", t, Instant)
        return (t - self.epoch) / 86400

    def is_stale(self, t: Instant) -> bool:
        """Whether an instant is over 5 days from the epoch, so that newer elements are due."""
        return abs(self.age_days(t)) > _STALE_DAYS

    def is_sunlit(self, t: Instant) -> bool:
        """Whether the Sun's centre is clear of the Earth, as seen from the satellite."""
        # Imported here, to save the heap of the Sun's table until it is needed.
        from skypoint.satellites._sunlight import clearance, sun_direction

        return clearance(self._propagator().position_of_date(t), sun_direction(t)) > 0

    def geocentric(self, t: Instant, tolerance_arcsec: float = 0) -> "Vector":
        """The geometric position. The tolerance is ignored."""
        x, y, z = self._propagator().position_of_date(t)
        to_au = RADIUS_KM / AU_KM
        return x * to_au, y * to_au, z * to_au

    def _seen_from(self, observer: "Observer", t: Instant) -> "Sighting":
        return SatelliteSighting(Topocentric(self._propagator(), self._site(observer), t))

    def _motion_from(self, observer: "Observer", t: Instant) -> tuple[float, float, float, float]:
        return Topocentric(self._propagator(), self._site(observer), t).motion()

    def _propagator(self) -> Propagator:
        # Made only now, so that an orbit which is refused does not stop the reading of a file.
        if self._kept_propagator is None:
            self._kept_propagator = Propagator(self.name, self._elements)
        return self._kept_propagator

    def _site(self, observer: "Observer") -> Station:
        if self._kept_site is None or self._kept_site.observer is not observer:
            self._kept_site = Station(observer)
        return self._kept_site
