"""The nearest and farthest points of an orbit."""

# pyright: reportPrivateUsage=false

from skypoint._shared.checks import check_type
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.phenomena._scan import check_years, turns
from skypoint.sky.lookup import PLANETS, SOLAR_SYSTEM, find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator


def apsides(body: Body, start: Instant, end: Instant) -> "Iterator[tuple[str, Instant, float]]":
    """Each `(kind, Instant, distance_au)` at which a distance turns, in order.

    For the Moon the kind is `"perigee"` or `"apogee"`. For a planet it is `"perihelion"` or
    `"aphelion"`, and the Sun stands for the Earth. Neptune may have two of a kind, years apart.
    """
    check_type("body", body, Body)
    check_years(start, end)
    known = body if body._apsides_step_days else _namesake(body)
    is_of_the_earth = known._apsides_are_of_the_earth
    near, far = ("perigee", "apogee") if is_of_the_earth else ("perihelion", "aphelion")
    # A model of the user's own gives its distance from the Earth, but none from the Sun.
    radius_au = (known if known.name.lower() in PLANETS else body)._apsides_distance_au
    found = turns(radius_au, start, end, known._apsides_step_days)
    return ((near if is_minimum else far, t, radius_au(t)) for t, is_minimum in found)


def _namesake(body: Body) -> Body:
    """The library's own body, for a textbook's model of it or the user's."""
    if body.name not in SOLAR_SYSTEM:
        raise ValueError("body must be the Sun, the Moon or a planet, not %r" % body)
    return find(body.name)
