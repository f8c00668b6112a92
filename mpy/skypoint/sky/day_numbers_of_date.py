"""What an almanac supplies for `day_numbers`, computed for any date from 1000 to 3000.

A star needs no tables: the Earth's place and motion come from the small Sun.
"""

from math import cos, radians, sin, tan

from skypoint._shared.checks import check_range
from skypoint.bodies.small_sun import SmallSun, SmallSunPlace
from skypoint.bodies.star import Star
from skypoint.clock.epochs import julian_epoch
from skypoint.clock.instant import Instant
from skypoint.corrections.equinoxes import precession_between
from skypoint.corrections.nutation import mean_obliquity, nutation
from skypoint.corrections.precession import precession_matrix
from skypoint.frames.origin import to_rectangular
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import Vector, add, cross, dot, lon_lat, norm, scale, subtract, unit
from skypoint.sky.day_numbers import DayNumbers, Reduction, deflection_correction

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

_LIGHT_S_AN_AU = 499.00478
_MAS = 4.848136811e-9  # radians
_ABERRATION_AT_1_AU_A_DAY = 1191.2862  # arcseconds
# How far each giant planet draws the barycentre from the Sun in au, then its mean longitude at
# J2000.0 and the degrees that this gains in a century.
_GIANTS = (
    (0.00496, 34.4, 3034.9),
    (0.00273, 50.1, 1222.1),
    (0.00084, 314.1, 428.5),
    (0.00155, 304.3, 218.5),
)


def mid_year(t: Instant) -> Instant:
    """The epoch that the day numbers of an instant start from: J2005.5 throughout 2005.

    For an apparent place, prefer `Observer.look`.
    """
    year = t.to_gmtime()[0]
    check_range("year", year, 1000, 3000)
    return julian_epoch(year + 0.5)


def day_numbers_at(t: Instant) -> DayNumbers:
    """A to E, τ and the Earth's X and Y, all for the mean equinox of `mid_year(t)`.

    Against ERFA, A to E are within 0.06″ over 1900–2100, and X and Y within 0.001 au.
    For an apparent place, prefer `Observer.look`.
    """
    middle = mid_year(t)
    tau, c = (t - middle + t.delta_t()) / 31557600, middle.centuries()
    m, n = 46.121565 + 0.027832 * c, 20.041919 - 0.00859 * c  # Arcseconds a year (IAU 2006).
    tilt = radians(mean_obliquity(middle))
    in_lon, in_obliquity = (3600 * angle for angle in nutation(t))
    earth, velocity = _barycentric_earth(t, middle)
    return DayNumbers(
        a=n * tau + in_lon * sin(tilt),
        b=-in_obliquity,
        c=_ABERRATION_AT_1_AU_A_DAY * velocity[1],
        d=-_ABERRATION_AT_1_AU_A_DAY * velocity[0],
        e=in_lon * (cos(tilt) - m / n * sin(tilt)),
        tau_years=tau,
        earth_x_au=earth[0],
        earth_y_au=earth[1],
        m_over_n=m / n,
        tan_obliquity=tan(tilt),
    )


def mid_year_place(star: Star, t: Instant) -> tuple[float, float, float, float]:
    """A star's mean (ra, dec, pm_ra_mas, pm_dec_mas) for the epoch and equinox of `mid_year(t)`.

    For an apparent place, prefer `Observer.look`.
    """
    middle = mid_year(t)
    east, north = _east_and_north(star.ra, star.dec)
    motion = add(scale(east, star.pm_ra_mas), north, star.pm_dec_mas)
    moved = add(unit(star.ra, star.dec), motion, 100 * middle.centuries() * _MAS)
    precession = precession_matrix(middle)
    ra, dec = lon_lat(rotate(precession, moved))
    east, north = _east_and_north(ra, dec)
    motion = rotate(precession, motion)
    return ra, dec, dot(motion, east), dot(motion, north)


def reduce_star(star: Star, t: Instant) -> Reduction:
    """A star's apparent geocentric place by day numbers, with each step on the way.

    Over 1900–2100 it is within 0.1″ of ERFA in doubles, and 1″ of `look` in 32-bit floats.
    Unless you want the steps, prefer `Observer.look`.
    """
    ra, dec, pm_ra_mas, pm_dec_mas = mid_year_place(star, t)
    sun = SmallSunPlace(t)
    deflection = deflection_correction(ra, dec, sun.ra, sun.dec, sun.distance_au)
    parallax_mas = max(star.parallax_mas, 0)
    return Reduction(ra, dec, day_numbers_at(t), pm_ra_mas, pm_dec_mas, parallax_mas, deflection)


def reduce_planet(name: str, t: Instant) -> Reduction:
    """A planet's apparent geocentric place by day numbers, by its name, in 1900–2100.

    Unless you want the steps, prefer `Observer.look`.
    """
    # Imported here, to save the heap of the planets' series when only stars are reduced.
    from skypoint.bodies.heliocentric import heliocentric

    return reduce_orbit(lambda when: heliocentric(name, when, "icrs"), t)


def reduce_orbit(
    position_at: "Callable[[Instant], tuple[float, float, float]]", t: Instant
) -> Reduction:
    """The same for any body of the solar system, given where it is at any instant.

    `position_at` gives (ra, dec, distance_au) from the Sun's centre, geometric and in the ICRS.
    There is no proper motion or annual parallax, and light-time takes the place of aberration.
    The bending of light is left out: under 0.1″, unless the body is within 5° of the Sun.
    For a comet or an asteroid, prefer `SmallBody`.
    """
    # Imported here, to save the heap of the planets' series when only stars are reduced.
    from skypoint.bodies.heliocentric import heliocentric

    def from_earth(when: Instant) -> Vector:
        earth = heliocentric("earth", when, "icrs")
        return subtract(to_rectangular(position_at(when)), to_rectangular(earth))

    distance = norm(from_earth(t))
    check_range("the distance from the Earth in au", distance, 1e-5, 1e4)
    # The Earth goes back in time too. Left at `t`, as the Almanac words it, it would still need
    # the 20″ of C and D.
    offset = from_earth(t - distance * _LIGHT_S_AN_AU)
    ra, dec = lon_lat(rotate(precession_matrix(mid_year(t)), offset))
    return Reduction(ra, dec, day_numbers_at(t).without_aberration())


def _barycentric_earth(t: Instant, equinox: Instant) -> tuple[Vector, Vector]:
    """Equatorial position and velocity, in au and au a day."""
    before, now, after = (SmallSun().geocentric(t + 86400 * days) for days in (-1, 0, 1))
    position, velocity = scale(now, -1), scale(subtract(before, after), 0.5)
    c, to_equator = t.centuries(), rotation_x(-mean_obliquity(t))
    for reach, start, rate in _GIANTS:
        lon = start + (rate + 1.4) * c  # The equinox moves 1.4° a century.
        position = add(position, rotate(to_equator, unit(lon, 0)), -reach)
        ahead = rotate(to_equator, unit(lon + 90, 0))
        velocity = add(velocity, ahead, -reach * radians(rate) / 36525)
    precession = precession_between(t, equinox)
    return rotate(precession, position), rotate(precession, velocity)


def _east_and_north(ra: float, dec: float) -> tuple[Vector, Vector]:
    east = unit(ra + 90, 0)
    return east, cross(unit(ra, dec), east)
