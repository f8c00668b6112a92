"""Fitting a mount's model to sighted stars, each (alt, az, tilt, turn), by Gauss–Newton.

A fault is held towards zero by how rare a large one is, so the fit takes on each only as far as
the stars show it, and a wrong star cannot pass for an absurd mount.
"""

from math import asin, degrees, radians, sqrt

from skypoint.geometry.rotations import Matrix, multiply, rotate, rotation_y, rotation_z, transpose
from skypoint.geometry.vectors import (
    Vector,
    add,
    angle_between,
    cross,
    dot,
    lon_lat,
    norm,
    normalized,
    subtract,
    unit,
)
from skypoint.mount._axes import axes_vector
from skypoint.mount._least_squares import LeastSquares
from skypoint.mount._model import FAULTS, Model

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence

    Stars = list[tuple[float, float, float, float]]

# How far out each of FAULTS is in a home-made mount, as a standard deviation.
USUAL_FAULTS = 3, 0.006, 0.006, 1, 1
_ANY_ATTITUDE = 30, 30, 30
_MOST_PASSES = 5
_CONVERGED = 0.01
# With this little noise, in degrees, nothing is held back: it is plain least squares.
_NO_NOISE = 0.0001
_LEAST_NOISE, _NOISE_RATIO, _MOST_NOISE_A_TOLERANCE = 0.05, 3.5, 0.8
_WORST_TILT_ZERO = 5


class Fit:
    """A model, and how well it meets stars that were each centred to about `noise` on each axis.

    `sigmas` has the usual size of as many of FAULTS as may be fitted.
    """

    def __init__(
        self, model: Model, stars: "Stars", sigmas: "Sequence[float]", noise: float
    ) -> None:
        self.model, self.stars, self._sigmas, self._noise = model, stars, tuple(sigmas), noise

    def refined(self) -> "Fit":
        """Move the model to where it fits best."""
        for _ in range(_MOST_PASSES):
            equations = self.equations()
            self.model = _moved(self.model, equations.solution())
            if equations.chi_square_gain() < _CONVERGED:
                break
        return self

    def misses(self) -> list[float]:
        """How far the model points from each star."""
        misses = []  # type: list[float]
        for star in self.stars:  # A comprehension is one more level of calls, at the deepest.
            misses.append(angle_between(*self._star_and_sight(star)))
        return misses

    def chi_square(self) -> float:
        """χ²: the squares of the misses and of the faults, each against its usual size."""
        faults = [fault / sigma for fault, sigma in zip(self.model.faults, self._sigmas)]
        return sum([x * x for x in faults + [miss / self._noise for miss in self.misses()]])

    def is_likely(self) -> bool:
        """Whether the right stars on a usual mount would often fit as badly as this."""
        freedom = 2 * len(self.stars) - len(_ANY_ATTITUDE)
        return self.chi_square() < 2 * freedom + 5

    def equations(self) -> LeastSquares:
        """Those for a spin of the base and a change in each fault, to meet the stars better."""
        to_perfect = [0.0] * len(_ANY_ATTITUDE) + [-fault for fault in self.model.faults]
        equations = LeastSquares(to_perfect, _ANY_ATTITUDE + self._sigmas)
        for star in self.stars:
            miss = subtract(*self._star_and_sight(star))
            for direction, slopes in self.model.slopes((star[2], star[3])):
                equations.add(slopes, degrees(dot(miss, direction)), self._noise)
        return equations

    def standard_errors(self) -> list[float]:
        """The standard error of each fault that may be fitted."""
        equations, first = self.equations(), len(_ANY_ATTITUDE)
        return [
            sqrt(equations.variance([float(j == first + i) for j in range(first + len(FAULTS))]))
            for i in range(len(self._sigmas))
        ]

    def _star_and_sight(self, star: "Sequence[float]") -> tuple[Vector, Vector]:
        alt, az, tilt, turn = star
        return rotate(self.model.to_base, unit(az, alt)), self.model.sight((tilt, turn))


def first_fit(nominal: Matrix, stars: "Stars") -> Fit:
    """For no star, the nominal base. For one, that turned to face it and tipped to meet it."""
    if stars:
        alt, az, tilt, turn = stars[0]
        lon, lat = lon_lat(rotate(nominal, unit(az, alt)))
        turn, tilt = lon_lat(axes_vector(tilt, turn))
        nominal = multiply(rotation_z(-turn), rotation_y(tilt - lat), rotation_z(lon), nominal)
    return Fit(Model(nominal), stars, (), _LEAST_NOISE)


def attitude_fit(stars: "Stars") -> Fit:
    """The least-squares rotation (Wahba's problem), for two or more stars."""
    return Fit(_rough_model(stars), stars, (), _NO_NOISE).refined()


def tilt_zero_fit(stars: "Stars", tolerance: float) -> Fit | None:
    """The attitude and the tilt zero, if four or more stars tell that from a lean, and agree."""
    if len(stars) < 4:
        return None
    fit = Fit(_rough_model(stars), stars, USUAL_FAULTS[:1], _NO_NOISE).refined()
    # A degree of it makes half a degree of misses.
    is_shown = fit.standard_errors()[0] <= 2 * _NO_NOISE
    is_small = abs(fit.model.tilt_zero) <= _WORST_TILT_ZERO
    return fit if is_shown and is_small and max(fit.misses()) <= tolerance else None


def rough_fit(stars: "Stars", noise: float) -> Fit:
    """A start for the attitude and every fault, for stars centred to about `noise`.

    The caller refines it, as one more level of calls would take stack that a Pico W's radio needs.
    """
    return Fit(_rough_model(stars), stars, USUAL_FAULTS, noise)


def mount_fit(stars: "Stars", tolerance: float) -> Fit | None:
    """The whole model, trusting the stars as far as they bear out; None if they do not agree."""
    for noise in noises(tolerance):
        fit = rough_fit(stars, noise).refined()
        if fit.is_likely() and max(fit.misses()) <= tolerance:
            return fit
    return None


def noises(tolerance: float) -> list[float]:
    """How well stars may have been centred: from carefully, to as badly as is tolerated."""
    noise, most = _LEAST_NOISE, tolerance * _MOST_NOISE_A_TOLERANCE
    lesser = []  # type: list[float]
    while noise < most:
        lesser.append(noise)
        noise *= _NOISE_RATIO
    return lesser + [max(most, _NO_NOISE)]


def widest_pair(stars: "Stars") -> tuple[float, int, int]:
    """(degrees from parallel or opposite, index, index) for the pair nearest to a right angle."""
    sky = [unit(star[1], star[0]) for star in stars]
    sine, i, j = max([(norm(cross(a, sky[j])), i, j) for i, a in enumerate(sky) for j in range(i)])
    return degrees(asin(min(sine, 1))), i, j


def _rough_model(stars: "Stars") -> Model:
    """A perfect mount at the attitude that the best pair of stars gives."""
    pair = [stars[index] for index in widest_pair(stars)[1:]]
    sky = _triad(*[unit(az, alt) for alt, az, _, _ in pair])
    seen = _triad(*[axes_vector(tilt, turn) for _, _, tilt, turn in pair])
    return Model(multiply(transpose(seen), sky))


def _moved(model: Model, change: list[float]) -> Model:
    spin = radians(-change[0]), radians(-change[1]), radians(-change[2])
    x, y, _ = transpose(model.to_base)
    to_base = transpose(_triad(add(x, cross(spin, x)), add(y, cross(spin, y))))
    faults = list(model.faults)
    for i, amount in enumerate(change[len(spin) :]):
        faults[i] += amount
    return Model(to_base, faults)


def _triad(a: Vector, b: Vector) -> Matrix:
    """Right-handed unit axes, the first along `a` and the second towards `b`."""
    x = normalized(a)
    normal = cross(x, b)
    if norm(normal) < 1e-6:  # Two stars at one reading: any axes do, and the residual tells.
        normal = cross(x, (0, 0, 1) if abs(x[2]) < 0.5 else (1, 0, 0))
    z = normalized(normal)
    return x, cross(z, x), z
