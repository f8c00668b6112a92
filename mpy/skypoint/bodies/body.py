"""What `Observer.look` needs of anything in the sky."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any
    from skypoint.clock.instant import Instant
    from skypoint.geometry.vectors import Vector

    Motion = tuple[float, float, float, float]


class Body:
    """Something to look at. Subclass it and give it `geocentric` to add a body of your own.

    It has a `name`, and a `radius_km` that is 0 for a point of light.
    """

    name = ""
    radius_km = 0.0

    def geocentric(self, t: "Instant", tolerance_arcsec: float = 0) -> "Vector":
        """The apparent position from the Earth's centre, in au, on the true equator of date.

        A tolerance above 0 allows that much more error, in return for speed.
        """
        raise NotImplementedError

    def __repr__(self) -> str:
        return "<%s>" % (self.name or type(self).__name__)

    # The rest are hooks, which the library's own kinds of body override where they apply.

    # True of an Earth satellite, which is too fast for a search by the day and has its own axes.
    _is_fast = False

    if TYPE_CHECKING:  # Only a satellite has these, so they take no heap here.

        def _seen_from(self, observer: "Any", t: "Instant") -> "Any":
            """The `Sighting` that `Observer.look` returns."""
            ...

        def _motion_from(self, observer: "Any", t: "Instant") -> "Motion":
            """The refracted (alt, az) and their rates a second, for `Tracker`."""
            ...

    # Orbits. `apsides` serves a body that gives it a step, of about a sixth of its period.
    _apsides_step_days = 0
    _apsides_are_of_the_earth = False

    def _apsides_distance_au(self, t: "Instant") -> float:
        """From the Earth, which suits the Sun and the Moon. Any other body must override it."""
        x, y, z = self.geocentric(t)
        return (x * x + y * y + z * z) ** 0.5

    def _gravity(self) -> tuple[float, float] | None:
        """For a body that simply falls round the Earth, what pulls it, so a search can skip a sum.

        That is the GM of the two together, and the GM of a Sun that raises a tide on the pair or
        else 0, in au³ a day².
        """
        return None

    def _magnitude_law(self, sun_au: float, earth_au: float, phase_angle: float) -> float | None:
        """Its visual magnitude at these distances, if it has a law that `_magnitude.py` lacks."""
        return None
