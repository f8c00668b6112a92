"""Where lines of position come closest to meeting, by least squares."""

from math import atan2, degrees, radians, sin, sqrt

from skypoint.geometry.angles import wrap180
from skypoint.geometry.offsets import offset
from skypoint.geometry.vectors import add, cross, dot, lon_lat, scale, unit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Sequence
    from skypoint.navigation.sight import Sight

    Place = tuple[float, float]
    # The intercept of a sight in miles, if the position at the time of the fix were this place.
    Intercept = Callable[[Sight, Place], float]

_MOST_STEPS = 25
_LONGEST_STEP_NM = 900
_SETTLED_NM = 0.05  # The step after one this short would be a thousandth of it.
_PROBE_NM = 1
_LEAST_VOLUME = 0.0003


class Meeting:
    """The best `place` near a start, and its `misfit`: the sum of the squared intercepts.

    The lines hold the place most and least firmly across and along the bearing `loosest`. Those
    two `holds` count in lines: each line adds 1 square to itself, and nothing along itself.
    """

    def __init__(self, sights: "Sequence[Sight]", intercept: "Intercept", start: "Place") -> None:
        self.sights, self.place, self.is_settled = sights, start, False
        for _ in range(_MOST_STEPS):
            north, east = self._best_step(intercept)
            length = sqrt(north * north + east * east)
            bearing = degrees(atan2(east, north))
            self.place = _moved(self.place, bearing, min(length, _LONGEST_STEP_NM))
            # Rounding in the slopes keeps a fit to wild sights from ever standing quite still.
            if length < _SETTLED_NM + 0.01 * sqrt(self.misfit):
                self.is_settled = True
                break
        self.misfit = sum(intercept(sight, self.place) ** 2 for sight in sights)

    def _best_step(self, intercept: "Intercept") -> tuple[float, float]:
        """The miles (north, east) that would be best if the lines were straight."""
        # Slopes found by probing take in how a run, or a pole nearby, turns each line.
        probes = _moved(self.place, 0, _PROBE_NM), _moved(self.place, 90, _PROBE_NM)
        nn = ne = ee = pull_north = pull_east = self.misfit = 0.0
        for sight in self.sights:
            miles = intercept(sight, self.place)
            n, e = [(miles - intercept(sight, probe)) / _PROBE_NM for probe in probes]
            nn, ne, ee = nn + n * n, ne + n * e, ee + e * e
            pull_north, pull_east = pull_north + n * miles, pull_east + e * miles
            self.misfit += miles * miles
        mean, spread = (nn + ee) / 2, sqrt((nn - ee) ** 2 / 4 + ne * ne)
        self.holds = mean + spread, mean - spread
        self.loosest = (degrees(atan2(2 * ne, nn - ee)) / 2 + 90) % 180
        determinant = max(nn * ee - ne * ne, 1e-6)
        return (
            (ee * pull_north - ne * pull_east) / determinant,
            (nn * pull_east - ne * pull_north) / determinant,
        )


def crossings(sights: "Sequence[Sight]") -> "list[Place]":
    """The two places where the circles of the best-placed pair of sights cross, or nearly do."""
    circles = [(unit(-s.almanac.gha, s.almanac.dec), sin(radians(s.observed_alt))) for s in sights]
    best = -9.0
    places = []  # type: list[Place]
    for index, (a, sin_a) in enumerate(circles):
        for b, sin_b in circles[:index]:
            apart = dot(a, b)
            # The square of the volume that a crossing spans with the two centres.
            volume = 1 - apart * apart - sin_a * sin_a - sin_b * sin_b + 2 * apart * sin_a * sin_b
            if volume > best:
                between = add(scale(a, sin_a - apart * sin_b), b, sin_b - apart * sin_a)
                # Circles that just miss may cross once the run between them is allowed for.
                aside = sqrt(max(volume, _LEAST_VOLUME))
                both = [lon_lat(add(between, cross(a, b), side)) for side in (aside, -aside)]
                best, places = volume, [(lat, wrap180(lon)) for lon, lat in both]
    return places


def _moved(place: "Place", bearing: float, miles: float) -> "Place":
    lon, lat = offset(place[1], place[0], bearing, miles / 60)
    return lat, wrap180(lon)
