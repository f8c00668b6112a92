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
    # The matrix of the normal equations: north by north, north by east, and east by east.
    Normal = tuple[float, float, float]

_MOST_STEPS = 25
_LONGEST_STEP_NM = 900
_CONVERGED_NM = 0.05  # The step after one this short would be a thousandth of it.
_PROBE_NM = 1
_LEAST_VOLUME = 0.0003


class Solution:
    """The `place` that some `sights` fit best, and its `misfit`: the sum of the squared intercepts.

    `eigenvalues` are the greater and the lesser of the normal equations. They count in lines: each
    adds 1 at right angles to itself, and nothing along itself. `major_axis` is the bearing in which
    the place is least sure.
    """

    def __init__(
        self, sights: "Sequence[Sight]", place: "Place", misfit: float, normal: "Normal"
    ) -> None:
        self.sights, self.place, self.misfit = sights, place, misfit
        nn, ne, ee = normal
        mean, spread = (nn + ee) / 2, sqrt((nn - ee) ** 2 / 4 + ne * ne)
        self.eigenvalues = mean + spread, mean - spread
        self.major_axis = (degrees(atan2(2 * ne, nn - ee)) / 2 + 90) % 180


def solve(sights: "Sequence[Sight]", intercept: "Intercept", place: "Place") -> Solution | None:
    """The best place near a first guess, by Gauss–Newton steps; `None` if they do not converge."""
    for _ in range(_MOST_STEPS):
        north, east, misfit, normal = _step(sights, intercept, place)
        length = sqrt(north * north + east * east)
        place = _moved(place, degrees(atan2(east, north)), min(length, _LONGEST_STEP_NM))
        # Rounding in the slopes keeps a fit to wild sights from ever standing quite still.
        if length < _CONVERGED_NM + 0.01 * sqrt(misfit):
            misfit = sum(intercept(sight, place) ** 2 for sight in sights)
            return Solution(sights, place, misfit, normal)
    return None


def _step(
    sights: "Sequence[Sight]", intercept: "Intercept", place: "Place"
) -> "tuple[float, float, float, Normal]":
    """The miles north and east that would be best if the lines were straight; misfit; matrix."""
    # Slopes found by probing take in how a run, or a pole nearby, turns each line.
    probes = _moved(place, 0, _PROBE_NM), _moved(place, 90, _PROBE_NM)
    nn = ne = ee = sum_north = sum_east = misfit = 0.0
    for sight in sights:
        miles = intercept(sight, place)
        n, e = [(miles - intercept(sight, probe)) / _PROBE_NM for probe in probes]
        nn, ne, ee = nn + n * n, ne + n * e, ee + e * e
        sum_north, sum_east = sum_north + n * miles, sum_east + e * miles
        misfit += miles * miles
    determinant = max(nn * ee - ne * ne, 1e-6)
    north, east = ee * sum_north - ne * sum_east, nn * sum_east - ne * sum_north
    return north / determinant, east / determinant, misfit, (nn, ne, ee)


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
