"""When to take a round of sights, and of what."""

from skypoint._shared.checks import check_whole
from skypoint.almanac.events import events
from skypoint.bodies.appearance import appearance
from skypoint.bodies.body import Body
from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.navigation._dip import dip
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

    # (body, alt, az, magnitude)
    Candidate = tuple[Body, float, float, float]

# The Sun's altitudes between which the stars are out and the horizon is still sharp.
_STARS_OUT, _HORIZON_GONE = -3, -9
_SEARCH_S = 2 * 86400
# Lower, refraction is uncertain; higher, it is hard to tell which way is down.
_LOWEST, _HIGHEST = 15, 70
_BY_DAY = "Sun", "Moon", "Venus"
_AT_TWILIGHT = ("Moon", "Venus", "Mars", "Jupiter", "Saturn", "Polaris") + NAVIGATIONAL_STARS
_BRIGHT_ENOUGH = 0  # A magnitude: nothing is gained by a brighter body.
_WORTH_A_MAGNITUDE = 15  # Degrees from a body's ideal bearing.


def star_twilight(observer: Observer, after: Instant) -> tuple[Instant, Instant] | None:
    """The (start, end) of the next time for star sights, or `None` if two days have none.

    That is while the Sun is 3° to 9° below the horizon, either side of civil twilight. One that is
    under way starts at `after`.
    """
    sun, end = find("sun"), after + _SEARCH_S
    edges = [
        when
        for altitude in (_STARS_OUT, _HORIZON_GONE)
        for kind, when in events(observer, sun, after, end, altitude)
        if kind != "transit"
    ]
    without_air = Observer(observer.lat, observer.lon, pressure_hpa=0)
    edges = [after] + sorted(edges) + [end]
    for start, stop in zip(edges, edges[1:]):
        alt = without_air.look(sun, start + (stop - start) / 2).alt
        if _HORIZON_GONE < alt < _STARS_OUT:
            return start, stop
    return None


def plan_sights(
    observer: Observer, t: Instant, count: int = 3, eye_height_m: float = 0
) -> list[tuple[Body, float, float]]:
    """The best bodies for a fix, as (body, altitude to preset, azimuth), clockwise from north.

    They are bright, 15° to 70° high, and spread round the horizon. The altitude is what the sextant
    will read for the centre. By day there may be fewer than `count`.
    """
    count = check_whole("count", count, 3, 12)
    below_level = dip(eye_height_m)
    candidates = list(_candidates(observer, t))
    rounds = (
        _round(candidates, [first + n * 360 / count for n in range(count)])
        for first in range(0, 360 // count, 5)
    )
    _, best = min(rounds, key=lambda each: each[0])
    best.sort(key=lambda candidate: candidate[2])
    return [(body, alt + below_level, az) for body, alt, az, _ in best]


def _candidates(observer: Observer, t: Instant) -> "Iterator[Candidate]":
    is_day = observer.look(find("sun"), t).alt > 0
    for name in _BY_DAY if is_day else _AT_TWILIGHT:
        try:
            body = find(name)
        except ValueError:  # The star table may have been replaced.
            continue
        seen = observer.look(body, t)
        if _LOWEST <= seen.alt <= _HIGHEST:
            magnitude = body.magnitude if isinstance(body, Star) else appearance(body, t).magnitude
            yield body, seen.alt, seen.az, max(magnitude or 0, _BRIGHT_ENOUGH)


def _round(candidates: "list[Candidate]", bearings: list[float]) -> "tuple[float, list[Candidate]]":
    """The best body for each of some ideal bearings, and how poor those are in all."""
    left, total = list(candidates), 0.0
    chosen = []  # type: list[Candidate]
    for bearing in bearings[: len(left)]:
        costs = [mag + (wrap180(az - bearing) / _WORTH_A_MAGNITUDE) ** 2 for _, _, az, mag in left]
        total += min(costs)
        chosen.append(left.pop(costs.index(min(costs))))
    return total, chosen
