"""Meridian passages of a fixed object, and what they tell.

Altitudes are in degrees, without refraction.
"""

from skypoint._shared.checks import check_range


def culmination_altitudes(dec: float, lat: float) -> tuple[float, float]:
    """The (upper, lower) altitudes. The upper is north of the zenith if `dec` exceeds `lat`.

    For a body on a given day, prefer `DayTable.passage`.
    """
    check_range("dec", dec, -90, 90)
    check_range("lat", lat, -90, 90)
    return 90 - abs(dec - lat), abs(dec + lat) - 90


def declination_limits(lat: float) -> tuple[float, float]:
    """The declinations beyond which stars (never rise, never set), towards the nearer pole.

    To ask whether one body rises, prefer `DayTable.passage`.
    """
    check_range("lat", lat, -90, 90)
    limit = (-90 if lat < 0 else 90) - lat
    return -limit, limit


def latitude_limits(dec: float) -> tuple[float, float]:
    """The latitudes beyond which a star (never rises, never sets). It is overhead at `dec`.

    To ask whether it rises at one place, prefer `DayTable.passage`.
    """
    check_range("dec", dec, -90, 90)
    return declination_limits(dec)


def solve_culminations(upper_alt: float, lower_alt: float) -> list[tuple[float, float]]:
    """Each northern (lat, dec) that gives two culmination altitudes; negate both for the south.

    The first has both culminations on one side of the zenith. The second, if it differs, has one
    on each side.
    To find where you are, prefer `position_fix`.
    """
    check_range("upper_alt", upper_alt, -90, 90)
    check_range("lower_alt", lower_alt, -90, upper_alt)
    pole, dec = (upper_alt + lower_alt) / 2, 90 - (upper_alt - lower_alt) / 2
    if pole < 0:
        one_side, is_only_one = (-pole, -dec), lower_alt == -90  # Through the nadir.
    else:
        one_side, is_only_one = (pole, dec), upper_alt == 90  # Through the zenith.
    return [one_side] if is_only_one else [one_side, (dec, pole)]
