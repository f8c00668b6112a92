"""What `Observer.look` needs of anything in the sky."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant
    from skypoint.geometry.vectors import Vector


class Body:
    """Something to look at. Subclass it and give it `geocentric` to add a body of your own.

    It has a `name`, and a `radius_km` that is 0 for a point of light.
    """

    name = ""
    radius_km = 0.0
    # True of an Earth satellite, which crosses the sky too fast for a search by the day.
    _is_fast = False

    def geocentric(self, t: "Instant", tolerance_arcsec: float = 0) -> "Vector":
        """The apparent position from the Earth's centre, in au, on the true equator of date.

        A tolerance above 0 allows that much more error, in return for speed.
        """
        raise NotImplementedError

    def __repr__(self) -> str:
        return "<%s>" % (self.name or type(self).__name__)
