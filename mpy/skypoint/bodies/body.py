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

    def _gravity(self) -> tuple[float, float] | None:
        """For a body that simply falls round the Earth, what pulls it, so a search can skip a sum.

        That is the GM of the two together, and the GM of a Sun that raises a tide on the pair or
        else 0, in au³ a day².
        """
        return None

    def __repr__(self) -> str:
        return "<%s>" % (self.name or type(self).__name__)
