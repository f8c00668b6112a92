"""The nearest and farthest points of an orbit."""

from skypoint._shared.checks import check_type
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import norm
from skypoint.phenomena._scan import check_years, turns

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# About a sixth of each orbit; the outermost also feel Jupiter's pull on the Sun.
_STEP_DAYS = {
    "Moon": 4,
    "Sun": 40,
    "Mercury": 15,
    "Venus": 40,
    "Mars": 100,
    "Jupiter": 600,
    "Saturn": 600,
    "Uranus": 600,
    "Neptune": 600,
}


def apsides(body: Body, start: Instant, end: Instant) -> "Iterator[tuple[str, Instant, float]]":
    """Each `(kind, Instant, distance_au)` at which a distance turns, in order.

    For the Moon the kind is `"perigee"` or `"apogee"`. For a planet it is `"perihelion"` or
    `"aphelion"`, and the Sun stands for the Earth. Neptune may have two of a kind, years apart.
    """
    check_type("body", body, Body)
    check_years(start, end)
    if body.name not in _STEP_DAYS:
        raise ValueError("body must be the Sun, the Moon or a planet, not %r" % body)
    near, far = ("perigee", "apogee") if body.name == "Moon" else ("perihelion", "aphelion")

    def distance_au(t: Instant) -> float:
        if body.name in ("Sun", "Moon"):
            return norm(body.geocentric(t))
        from skypoint.bodies.heliocentric import heliocentric

        return heliocentric(body.name, t)[2]

    found = turns(distance_au, start, end, _STEP_DAYS[body.name])
    return ((near if is_minimum else far, t, distance_au(t)) for t, is_minimum in found)
