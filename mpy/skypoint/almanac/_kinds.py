"""The kinds of event that `events` gives only when they are asked for by name."""

from math import cos, radians, sin

from skypoint._shared.checks import check_range
from skypoint.almanac._arc import LONGEST_S, Arc, arcs
from skypoint.almanac._horizon import Horizon
from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.geometry.angles import wrap180
from skypoint.geometry.vectors import lon_lat
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterable, Iterator

    Finder = Callable[["_Day"], list[Instant]]

# Degrees from the observer's meridian to the one on which the body is in upper transit.
_MERIDIANS = {"transit": 0, "lower transit": 180, "solar noon": 0, "solar midnight": 180}
# The altitudes of the Sun's centre, and the ways that it crosses them. The golden hour is its time
# between −4° and 6°, and the blue hour that between −6° and −4°.
_SUN_CROSSINGS = {
    "civil dawn": ((-6, "rise"),),
    "civil dusk": ((-6, "set"),),
    "nautical dawn": ((-12, "rise"),),
    "nautical dusk": ((-12, "set"),),
    "astronomical dawn": ((-18, "rise"),),
    "astronomical dusk": ((-18, "set"),),
    "golden hour start": ((-4, "rise"), (6, "set")),
    "golden hour end": ((6, "rise"), (-4, "set")),
    "blue hour start": ((-6, "rise"), (-4, "set")),
    "blue hour end": ((-4, "rise"), (-6, "set")),
}
_ROUGH_ARCSEC = 60


class _Day:
    """About a day of a body's path, worked out once for all the kinds that share a meridian."""

    def __init__(self, body: Body, start: Instant, end: Instant, longest_s: int) -> None:
        self.body, self.start, self.end = body, start, end
        self._longest_s = longest_s
        self._arcs = {}  # type: dict[float, list[Arc]]

    def transits(self, lon: float) -> list[Instant]:
        return [arc.instant(u) for arc in self._arcs_at(lon) for u in arc.transits()]

    def crossings(self, lon: float, horizon: Horizon, ways: tuple[str, ...]) -> list[Instant]:
        return [
            arc.instant(u)
            for arc in self._arcs_at(lon)
            for u, way in horizon.crossings(arc)
            if way in ways
        ]

    def _arcs_at(self, lon: float) -> list[Arc]:
        if lon not in self._arcs:
            self._arcs[lon] = list(arcs(self.body, lon, self.start, self.end, self._longest_s))
        return self._arcs[lon]


class KindSearch:
    """A search for the named kinds, in which `"rise"` and `"set"` are over a given horizon."""

    def __init__(
        self, observer: Observer, body: Body, kinds: "str | Iterable[str]", horizon: Horizon
    ) -> None:
        self._observer, self._body, self._horizon = observer, body, horizon
        names = (kinds,) if isinstance(kinds, str) else kinds
        self._finders = {kind: self._finder(kind) for kind in names}

    def between(
        self, start: Instant, end: Instant, longest_s: int
    ) -> "Iterator[tuple[str, Instant]]":
        """Each (kind, instant) in order, from arcs no longer than so many seconds."""
        while start < end:
            day = _Day(self._body, start, min(start + LONGEST_S, end), longest_s)
            found = [(kind, when) for kind, find in self._finders.items() for when in find(day)]
            # By name, the blue hour would start before the golden hour ends.
            yield from sorted(found, key=lambda e: (e[1].utc(), e[0].endswith("start"), e[0]))
            start = day.end

    def _finder(self, kind: str) -> "Finder":
        observer = self._observer
        is_solar = kind in _SUN_CROSSINGS or kind in ("solar noon", "solar midnight")
        if is_solar and self._body.name != "Sun":
            raise ValueError("kind %r is for the Sun, not %r" % (kind, self._body))
        if kind in ("rise", "set"):
            return lambda day: day.crossings(observer.lon, self._horizon, (kind,))
        if kind in _MERIDIANS:
            return lambda day: day.transits(observer.lon + _MERIDIANS[kind])
        if kind in _SUN_CROSSINGS:
            return _at_altitudes(observer, _SUN_CROSSINGS[kind])
        return _at_azimuth(observer, _azimuth_of(kind))


def _at_altitudes(observer: Observer, crossings: tuple[tuple[int, str], ...]) -> "Finder":
    horizons = [(Horizon(observer, altitude), (way,)) for altitude, way in crossings]
    return lambda day: [
        when for horizon, ways in horizons for when in day.crossings(observer.lon, horizon, ways)
    ]


def _at_azimuth(observer: Observer, azimuth: float) -> "Finder":
    plane = _VerticalPlane(observer, azimuth)
    # The plane holds the opposite azimuth too.
    return lambda day: [
        when
        for when in day.crossings(plane.lon, plane, ("rise", "set"))
        if abs(wrap180(observer.look(day.body, when, _ROUGH_ARCSEC).az - azimuth)) < 90
    ]


def _azimuth_of(kind: object) -> float:
    """The number in a kind such as `"azimuth 135"`. Any other kind is unknown by now."""
    words = str(kind).split()
    if len(words) == 2 and words[0] == "azimuth" and not words[1].strip("0123456789.-"):
        azimuth = float(words[1])
        check_range("azimuth", azimuth, -360, 360)
        return azimuth
    if words[-1:] in (["moon"], ["quarter"]):
        raise ValueError("kind %r is the same everywhere: use next_moon_phase" % kind)
    known = ["rise", "set", "azimuth DEGREES"] + sorted(_MERIDIANS) + sorted(_SUN_CROSSINGS)
    raise ValueError("kind must be one of %s, not %r" % (", ".join(known), kind))


class _VerticalPlane(Horizon):
    """The upright plane through an azimuth and its opposite. Its arcs are those of `lon`.

    It is parallel to the horizon of the place a quarter of the way round the Earth to one side.
    """

    def __init__(self, observer: Observer, azimuth: float) -> None:
        lat, az = radians(observer.lat), radians(azimuth)
        eastward, other_lat = lon_lat((sin(lat) * sin(az), cos(az), -cos(lat) * sin(az)))
        self.lon = wrap180(observer.lon + eastward)
        super().__init__(Observer(other_lat, self.lon), 0)
        # It holds the observer's vertical, and so the point where that meets the Earth's axis.
        self._height, self._origin_z = 0, Horizon(observer, 0)._origin_z
