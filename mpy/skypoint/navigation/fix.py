"""A position from sextant sights."""

from math import cos, radians, sqrt

from skypoint._shared.checks import check_finite, check_range, check_type
from skypoint.clock.instant import Instant
from skypoint.geometry.vectors import separation
from skypoint.navigation._lines import Solution, crossings, solve
from skypoint.navigation.sailings import dead_reckoning
from skypoint.navigation.sight import Sight

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Sequence
    from skypoint.navigation._lines import Intercept, Place

_LEAST_CUT = 10  # Degrees between two lines; several may be closer if they fix it as well.
_SIGMAS_FOR_95_PERCENT = 2.448  # In two dimensions.
_UNLIKELY = 16  # A misfit this many variances worse is not down to chance.
_CHOICES_KEPT = 3
_SAME_PLACE = 0.1  # Degrees.


class PositionFix:
    """The position `lat`, `lon` at the instant `t`.

    `residuals_nm` holds the intercept that is left of each sight given, in their order, and
    `rejected` the sights that were left out as blunders. `ellipse` holds the true position 95
    times in 100: it is (semi-major axis, semi-minor axis, bearing of the first), in miles and
    degrees. `alternative` is another `PositionFix` that the sights fit as well, or `None`.
    """

    def __init__(
        self,
        solution: Solution,
        sights: "Sequence[Sight]",
        intercept: "Intercept",
        t: Instant,
        variance: float,
    ) -> None:
        self.lat, self.lon = solution.place
        self.t = t
        self.residuals_nm = [intercept(sight, solution.place) for sight in sights]
        self.rejected = [sight for sight in sights if sight not in solution.sights]
        minor, major = [_SIGMAS_FOR_95_PERCENT * sqrt(variance / e) for e in solution.eigenvalues]
        self.ellipse = major, minor, solution.major_axis
        self.alternative = None  # type: PositionFix | None

    def __repr__(self) -> str:
        return "<fix %.4f %.4f at %s>" % (self.lat, self.lon, self.t)


def position_fix(
    sights: "Iterable[Sight]",
    lat: float | None = None,
    lon: float | None = None,
    t: Instant | None = None,
    course: float = 0,
    speed_knots: float = 0,
    error_arcmin: float = 1,
) -> PositionFix:
    """The position at `t`, or at the last sight, that two or more sights fit best.

    The vessel holds a true course and a speed over the ground. `lat` and `lon` are a guess, which
    only chooses between places that fit equally, such as the two crossings of two sights; with no
    guess, look at `alternative`. `error_arcmin` is the standard error of a sight; the ellipse grows
    if the residuals show it to be more. Five sights can outvote one blunder, seven two, and so on.

    Lines that cut at under 10° are a `ValueError`. From perfect sights, in 32-bit floats, the
    position is within 0.05 miles.
    """
    sights = list(sights)
    if len(sights) < 2:
        raise ValueError("sights must number two or more, not %d" % len(sights))
    for sight in sights:
        check_type("each of sights", sight, Sight)
    guesses = _checked_guesses(lat, lon)
    when = max(sight.t for sight in sights) if t is None else t
    check_type("t", when, Instant)
    check_finite("course", course)
    check_range("speed_knots", speed_knots, 0, 1000)
    check_range("error_arcmin", error_arcmin, 0.01, 60)

    def intercept(sight: Sight, place: "Place") -> float:
        run_nm = speed_knots * (sight.t - when) / 3600
        return sight.reduce(*dead_reckoning(place[0], place[1], course, run_nm)).intercept_nm

    solutions = _without_blunders(sights, intercept, guesses, error_arcmin)
    if not solutions:
        raise ValueError(
            "the lines of position cut at under %d degrees or do not meet:"
            " check each sight, or add one on another bearing" % _LEAST_CUT
        )
    variance = _variance(solutions[0], error_arcmin)
    likely = [s for s in solutions if s.misfit < solutions[0].misfit + _UNLIKELY * variance]
    if guesses:
        likely.sort(key=lambda solution: _apart(solution.place, guesses[0]))
    fixes = [PositionFix(solution, sights, intercept, when, variance) for solution in likely]
    if len(fixes) > 1:
        fixes[0].alternative = fixes[1]
    return fixes[0]


def _checked_guesses(lat: float | None, lon: float | None) -> "list[Place]":
    if lat is None and lon is None:
        return []
    if lat is None or lon is None:
        raise ValueError("give both lat and lon, or neither")
    check_range("lat", lat, -90, 90)
    check_range("lon", lon, -360, 360)
    return [(lat, lon)]


def _without_blunders(
    sights: list[Sight], intercept: "Intercept", guesses: "list[Place]", error_arcmin: float
) -> list[Solution]:
    """The solutions of the sights that agree, best first."""
    accepted = latest = _solutions(sights, intercept, guesses)
    # One blunder can hide another, so leaving out goes on after a step that gains little, and
    # from more than the best choice so far.
    choices = [sights]
    for _ in range((len(sights) - 3) // 2):
        if latest and latest[0].misfit < (_UNLIKELY + len(sights) - 2) * error_arcmin**2:
            break
        trials = []  # type: list[list[Solution]]
        for subset in _one_fewer(choices):
            found = _solutions(subset, intercept, guesses)
            if found:  # Only the best are kept, for a calculator's heap.
                trials = sorted(trials + [found], key=lambda each: each[0].misfit)[:_CHOICES_KEPT]
        if not trials:
            break
        by_chance = _UNLIKELY * _variance(trials[0][0], error_arcmin)
        if not latest or latest[0].misfit - trials[0][0].misfit > by_chance:
            accepted = trials[0]
        latest, choices = trials[0], [list(each[0].sights) for each in trials]
    return accepted


def _one_fewer(choices: list[list[Sight]]) -> list[list[Sight]]:
    subsets = []  # type: list[list[Sight]]
    for sights in choices:
        for i in range(len(sights)):
            if sights[:i] + sights[i + 1 :] not in subsets:
                subsets.append(sights[:i] + sights[i + 1 :])
    return subsets


def _solutions(
    sights: list[Sight], intercept: "Intercept", guesses: "list[Place]"
) -> list[Solution]:
    """Each distinct place where the lines cross at a fair angle, best first."""
    found = []  # type: list[Solution]
    for start in guesses + crossings(sights):
        try:
            solution = solve(sights, intercept, start)
        except ValueError:  # From this start, the run would cross a pole.
            continue
        if not solution or solution.eigenvalues[1] <= 1 - cos(radians(_LEAST_CUT)):
            continue
        if all(_apart(solution.place, other.place) > _SAME_PLACE for other in found):
            found.append(solution)
    return sorted(found, key=lambda solution: solution.misfit)


def _variance(solution: Solution, error_arcmin: float) -> float:
    """That of one sight, in square miles: as stated, or as the residuals show if that is more."""
    spare = len(solution.sights) - 2
    return max(error_arcmin**2, solution.misfit / spare if spare else 0)


def _apart(a: "Place", b: "Place") -> float:
    return separation(a[1], a[0], b[1], b[0])
