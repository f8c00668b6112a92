"""The stars that are easy to align on, and which would help most."""

from skypoint._shared.constants import LEAST_SPREAD
from skypoint.bodies.catalogue import objects_within
from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.frames.horizon import equatorial_to_horizon
from skypoint.geometry.vectors import separation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator
    from skypoint.clock.instant import Instant
    from skypoint.mount._axes import Pose
    from skypoint.mount._fit import Fit, Stars
    from skypoint.sky.observer import Observer

_FAINTEST = 2.3
# Lower ones are behind trees, and higher ones move too fast in azimuth to centre.
_LOWEST, _HIGHEST = 15, 78


def ranked_stars(
    fit: "Fit", to_axes: "Callable[..., Pose]", observer: "Observer", t: "Instant"
) -> list[str]:
    """Names, by how unsure the fit is of each one's place; with no stars yet, by brightness."""
    candidates = _easy_stars(observer, t, fit.stars)
    if not fit.stars:
        return [name for name, _, _ in candidates]
    equations, last_turn = fit.equations(), fit.stars[-1][3]
    variances = []  # type: list[tuple[float, str]]
    for name, alt, az in candidates:
        slopes = fit.model.slopes(to_axes(alt, az, False, last_turn))
        variances.append((sum([equations.variance(each) for _, each in slopes]), name))
    return [name for _, name in sorted(variances, reverse=True)]


def _easy_stars(
    observer: "Observer", t: "Instant", used: "Stars"
) -> "Iterator[tuple[str, float, float]]":
    """Each bright star away from those used, brightest first, with its rough alt and az."""
    sidereal = mean_sidereal_time(t, observer.lon)
    for star in objects_within(sidereal, observer.lat, 90 - _LOWEST, _FAINTEST):
        # Precession is left out: half a degree does not change the choice.
        alt, az = equatorial_to_horizon(star.ra, star.dec, observer.lat, sidereal)
        is_new = all([separation(each[1], each[0], az, alt) > LEAST_SPREAD for each in used])
        if star.kind == "star" and alt <= _HIGHEST and is_new:
            yield star.name, alt, az
