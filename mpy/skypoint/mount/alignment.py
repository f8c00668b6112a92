"""How a mount stands and how it is built, solved from sighted stars, and sky to axes and back.

A mount has two axes, given in degrees as (tilt, turn). The turn axis is fixed to the base, and
carries the tilt axis. On a level alt-azimuth base that faces north they read (alt, az); on a
well set equatorial one, (dec, hour angle). A tilt beyond ±90° is the mount flipped over.
"""

from skypoint._shared.checks import check_finite, check_range
from skypoint._shared.constants import LEAST_SPREAD
from skypoint.frames.horizon import horizon_matrix
from skypoint.geometry.rotations import IDENTITY, multiply, rotation_z
from skypoint.mount._blame import disagreement
from skypoint.mount._fit import (
    USUAL_FAULTS,
    Fit,
    attitude_fit,
    first_fit,
    mount_fit,
    tilt_zero_fit,
    widest_pair,
)
from skypoint.mount._model import FAULTS

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence
    from skypoint.clock.instant import Instant
    from skypoint.sky.observer import Observer


class Alignment:
    """The orientation of a base at any attitude, fitted to stars by least squares.

    Each of `stars` is (alt, az, tilt, turn): where a star appeared, and what the axes read with
    it centred. With none the base is taken as set up perfectly, and with one as nearly so as that
    star allows, facing any way. Two or more fix it wholly. For an equatorial mount, give
    `equatorial_lat`, its latitude. `north_az` is the azimuth that was taken for north in setting
    it up, such as a compass's.

    `fit_mount` solves the mount's own faults too, each as far as the stars show it: `tilt_zero`,
    what the tilt axis reads too much; `tilt_scale` and `turn_scale`, the degrees moved for each
    degree read; `axis_skew`, how far the axes are out of square; and `sight_skew`, the same of the
    line of sight and the tilt axis. Readings must then count on through 360°, and not wrap.
    `fit_tilt_zero` solves only the first, from four stars on.

    `residuals` holds how far the fit misses each star, and `residual` their RMS, in degrees.
    Stars that all lie within 10° of one line of sight are a `ValueError`. So is a miss of more
    than `tolerance` degrees, which names the star to blame where the others can tell.
    """

    def __init__(
        self,
        stars: "Sequence[Sequence[float]]" = (),
        equatorial_lat: float | None = None,
        tolerance: float = 0.5,
        fit_tilt_zero: bool = False,
        fit_mount: bool = False,
        north_az: float = 0,
    ) -> None:
        check_range("tolerance", tolerance, 0, 180)
        self.stars = [_checked(star) for star in stars]
        nominal = IDENTITY
        if equatorial_lat is not None:
            check_range("equatorial_lat", equatorial_lat, -90, 90)
            nominal = horizon_matrix(equatorial_lat)
        check_finite("north_az", north_az)
        if len(self.stars) < 2:
            self._fit = first_fit(multiply(nominal, rotation_z(north_az)), self.stars)
        else:
            self._fit = self._best_fit(tolerance, fit_tilt_zero, fit_mount)
        self._model = model = self._fit.model
        self.tilt_zero = model.tilt_zero
        self.tilt_scale, self.turn_scale = model.tilt_scale, model.turn_scale
        self.axis_skew, self.sight_skew = model.axis_skew, model.sight_skew
        self.residuals = misses = self._fit.misses()
        self.residual = (sum([miss * miss for miss in misses]) / max(len(misses), 1)) ** 0.5
        if len(misses) > 1 and max(misses) > tolerance:
            raise disagreement(self.stars, tolerance, fit_mount)

    def to_axes(
        self, alt: float, az: float, flipped: bool = False, near_turn: float | None = None
    ) -> tuple[float, float]:
        """The (tilt, turn) that points at an altitude and azimuth; the turn is from 0° to 360°.

        `flipped` gives the other way to point there, over the top: for a German equatorial
        mount, the other side of the pier. `near_turn` adds the whole turns that bring it nearest
        to that reading: with a `turn_scale`, a whole turn does not read 360°.
        """
        check_range("alt", alt, -90, 90)
        check_finite("az", az)
        tilt, turn = self._model.to_axes(alt, az, flipped)
        if near_turn is not None:
            check_finite("near_turn", near_turn)
            whole_turn = 360 / self.turn_scale
            turn += whole_turn * round((near_turn - turn) / whole_turn)
        return tilt, turn

    def to_sky(self, tilt: float, turn: float) -> tuple[float, float]:
        """The (alt, az) at which the axes point, flipped or not."""
        check_finite("tilt", tilt)
        check_finite("turn", turn)
        return self._model.to_sky((tilt, turn))

    def solved(self) -> list[str]:
        """The names of the faults that the stars have shown, such as `"tilt_zero"`."""
        errors = zip(FAULTS, self._fit.standard_errors(), USUAL_FAULTS)
        return [name for name, error, usual in errors if error * error < usual * usual / 2]

    def helpful_stars(self, observer: "Observer", t: "Instant") -> list[str]:
        """The names of bright stars that are well placed to add, the most helpful first."""
        # Imported here, to save the heap of the star catalogue until it is needed.
        from skypoint.mount._guide_stars import ranked_stars

        return ranked_stars(self._fit, self.to_axes, observer, t)

    def _best_fit(self, tolerance: float, fit_tilt_zero: bool, fit_mount: bool) -> Fit:
        stars = self.stars
        if widest_pair(stars)[0] < LEAST_SPREAD:
            raise ValueError(
                "stars must be %d degrees or more apart, and not opposite" % LEAST_SPREAD
            )
        # Each falls back on a simpler one, so that asking for more never refuses more.
        fit = mount_fit(stars, tolerance) if fit_mount else None
        if not fit and (fit_mount or fit_tilt_zero):
            fit = tilt_zero_fit(stars, tolerance)
        return fit or attitude_fit(stars)


def _checked(star: "Sequence[float]") -> tuple[float, float, float, float]:
    if len(star) != 4:
        raise ValueError("each star must be (alt, az, tilt, turn), not %r" % (star,))
    alt, az, tilt, turn = star
    check_range("alt", alt, -90, 90)
    for name, angle in (("az", az), ("tilt", tilt), ("turn", turn)):
        check_finite(name, angle)
    return alt, az, tilt, turn
