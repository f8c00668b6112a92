"""A star's apparent place by Besselian day numbers, as the Astronomical Almanac sets it out.

It starts from the mean place for the middle of the year. Places are in degrees, and corrections
are (Δα, Δδ) in arcseconds: multiply an almanac's seconds of time by 15. `day_numbers_of_date`
computes everything that an almanac would supply.
"""

from math import cos, radians, sin, tan

from skypoint._shared.checks import check_finite, check_range
from skypoint.corrections.deflection import deflect
from skypoint.geometry._directions import checked_radians
from skypoint.geometry._first_order import POLAR_CAP, shifted
from skypoint.geometry.rotations import rotate, rotation_y
from skypoint.geometry.vectors import scale, unit

_ARCSEC = 4.848136811e-6  # radians


class DayNumbers:
    """An almanac's entries for one date, kept as attributes.

    `a` to `e` are in arcseconds, `tau_years` counts from the middle of the year, and the Earth is
    barycentric. The last two are the year's constants.
    For an apparent place, prefer `Observer.look`.
    """

    def __init__(
        self,
        a: float,
        b: float,
        c: float,
        d: float,
        e: float,
        tau_years: float,
        earth_x_au: float,
        earth_y_au: float,
        m_over_n: float,
        tan_obliquity: float,
    ) -> None:
        total = a + b + c + d + e + tau_years + earth_x_au + earth_y_au + m_over_n + tan_obliquity
        check_finite("each day number", total)
        self.a, self.b, self.c, self.d, self.e = a, b, c, d, e
        self.tau_years, self.earth_x_au, self.earth_y_au = tau_years, earth_x_au, earth_y_au
        self.m_over_n, self.tan_obliquity = m_over_n, tan_obliquity

    def second_order(self, ra: float, dec: float) -> tuple[float, float]:
        """(J, J′) in arcseconds, which depend on a star's right ascension and hemisphere."""
        alpha, _ = checked_radians(ra, dec)
        sign = -1 if dec < 0 else 1
        p, q = self.a + sign * self.d, self.b + sign * self.c
        east = p * sin(alpha) + q * cos(alpha)
        return east * (p * cos(alpha) - q * sin(alpha)) * _ARCSEC, -east * east * _ARCSEC / 2

    def with_parallax(self, parallax_mas: float) -> "DayNumbers":
        """These numbers with one star's parallax folded exactly into C and D."""
        x, y, parallax = self.earth_x_au, self.earth_y_au, parallax_mas / 1000
        c, d = self.c - parallax * y, self.d + parallax * x
        return DayNumbers(
            self.a, self.b, c, d, self.e, self.tau_years, x, y, self.m_over_n, self.tan_obliquity
        )

    def without_aberration(self) -> "DayNumbers":
        """These numbers with C and D of 0, for a body whose light-time has taken their place."""
        x, y = self.earth_x_au, self.earth_y_au
        return DayNumbers(
            self.a, self.b, 0, 0, self.e, self.tau_years, x, y, self.m_over_n, self.tan_obliquity
        )


class StarConstants:
    """A star's Besselian constants for a year, in arc units.

    `in_ra` is (a, b, c, d) and `in_dec` is (a′, b′, c′, d′). A `parallax_mas` is folded into c and
    d once for the whole year, which is out by up to 3% of it: enough below 200 mas.
    For an apparent place, prefer `Observer.look`.
    """

    def __init__(
        self, ra: float, dec: float, m_over_n: float, tan_obliquity: float, parallax_mas: float = 0
    ) -> None:
        alpha, delta = checked_radians(ra, dec)
        check_finite("m_over_n", m_over_n)
        check_finite("tan_obliquity", tan_obliquity)
        check_finite("parallax_mas", parallax_mas)
        sin_ra, cos_ra, tan_dec = sin(alpha), cos(alpha), tan(delta)

        def folded(c: float, d: float) -> tuple[float, float]:
            return c + 0.0000532 * parallax_mas * d, d - 0.0000448 * parallax_mas * c

        self.in_ra = (m_over_n + sin_ra * tan_dec, cos_ra * tan_dec) + folded(
            cos_ra / cos(delta), sin_ra / cos(delta)
        )
        self.in_dec = (cos_ra, -sin_ra) + folded(
            tan_obliquity * cos(delta) - sin_ra * sin(delta), cos_ra * sin(delta)
        )

    def correction(self, numbers: DayNumbers) -> tuple[float, float]:
        """Aa + Bb + Cc + Dd + E and its primed partner: precession, nutation and aberration."""
        in_ra, in_dec = (
            numbers.a * a + numbers.b * b + numbers.c * c + numbers.d * d
            for a, b, c, d in (self.in_ra, self.in_dec)
        )
        return in_ra + numbers.e, in_dec


class Reduction:
    """The whole reduction of a mid-year mean place. The apparent place is `ra` and `dec`.

    Its steps are `first_order`, `second_order`, `proper_motion`, `parallax` and `deflection`.
    Proper motions are per year, and `pm_ra_mas` includes cos δ. `j` is a printed (J, J′) to use
    instead of the computed one, and `deflection` comes from `deflection_correction`.
    For an apparent place, prefer `Observer.look`.
    """

    def __init__(
        self,
        ra: float,
        dec: float,
        numbers: DayNumbers,
        pm_ra_mas: float = 0,
        pm_dec_mas: float = 0,
        parallax_mas: float = 0,
        deflection: tuple[float, float] = (0, 0),
        j: tuple[float, float] | None = None,
    ) -> None:
        star = StarConstants(ra, dec, numbers.m_over_n, numbers.tan_obliquity)
        j = j or numbers.second_order(ra, dec)
        check_finite("pm_ra_mas", pm_ra_mas)
        check_finite("pm_dec_mas", pm_dec_mas)
        check_finite("parallax_mas", parallax_mas)
        check_finite("deflection", sum(deflection))
        check_finite("j", sum(j))
        cos_dec, years = cos(radians(dec)), numbers.tau_years / 1000
        x, y = numbers.earth_x_au * parallax_mas / 1000, numbers.earth_y_au * parallax_mas / 1000
        # In the polar caps the move is made along a great circle, which is what J stands in for.
        tan_dec = tan(radians(dec)) if abs(dec) < POLAR_CAP else 0

        self.first_order = star.correction(numbers)
        self.second_order = j[0] * tan_dec * tan_dec, j[1] * tan_dec
        self.proper_motion = years * pm_ra_mas / cos_dec, years * pm_dec_mas
        self.parallax = tuple(d * x - c * y for _, _, c, d in (star.in_ra, star.in_dec))
        self.deflection = deflection
        steps = self.first_order, self.second_order, self.proper_motion, self.parallax, deflection
        in_ra, in_dec = (sum(step[i] for step in steps) / 3600 for i in (0, 1))
        self.ra, self.dec = shifted(ra, dec, in_ra * cos_dec, in_dec)


def deflection_correction(
    ra: float, dec: float, sun_ra: float, sun_dec: float, sun_distance_au: float = 1
) -> tuple[float, float]:
    """(Δα, Δδ) in arcseconds for the bending of a star's light by the Sun.

    Prefer `Observer.look`, which includes it.
    """
    _, delta = checked_radians(ra, dec)
    checked_radians(sun_ra, sun_dec, "sun_ra", "sun_dec")
    check_range("sun_distance_au", sun_distance_au, 0.01, 1000)
    # With the star along x the bend is y and z by themselves, and a narrow float keeps it.
    sun = rotate(rotation_y(-dec), unit(sun_ra - ra, sun_dec))
    _, east, north = deflect((1, 0, 0), scale(sun, -sun_distance_au))
    return east / (cos(delta) * _ARCSEC), north / _ARCSEC
