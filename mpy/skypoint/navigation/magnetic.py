"""Where a compass points, by the World Magnetic Model.

The equations are those of *The US/UK World Magnetic Model for 2025-2030: Technical Report*.
"""

from math import atan2, cos, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_type
from skypoint.clock.instant import Instant
from skypoint.corrections.geodesy import EARTH_RADIUS_KM, geocentric_site
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Sequence

    Row = tuple[int, ...]

_MODEL_RADIUS_KM = 6371.2
_LIFE_YEARS = 5
_DEGREE = 12


def magnetic_declination(
    observer: Observer, t: Instant, coefficients: "Iterable[str] | None" = None
) -> float:
    """The angle of magnetic north from true north, in degrees east: a chart's variation.

    The built-in model is WMM2025, and a date outside 2025 to 2029 is a `ValueError`. For another,
    give the lines of its `WMM.COF` file as `coefficients`. The model is good to about 0.5°, but
    knows nothing of local rocks or iron, and is no guide close to a magnetic pole.
    """
    check_type("observer", observer, Observer)
    check_type("t", t, Instant)
    if coefficients is None:
        # Imported here, so that a gadget can unload the coefficients.
        from skypoint.navigation._wmm import EPOCH, ROWS

        epoch, rows = EPOCH, ROWS
    else:
        epoch, rows = _read_coefficients(coefficients)
    years = (t - Instant(epoch, 1, 1)) / (365.25 * 86400)
    if not epoch <= t.to_gmtime()[0] < epoch + _LIFE_YEARS:
        last = epoch + _LIFE_YEARS - 1
        raise ValueError("t must be in %d to %d for this magnetic model, not %s" % (epoch, last, t))

    from_axis, from_equator = geocentric_site(observer.lat, observer.height_m)
    north, east, down = _field(rows, years, from_axis, from_equator, radians(observer.lon))
    # The plumb line leans from the line to the Earth's centre.
    lean = radians(observer.lat) - atan2(from_equator, from_axis)
    return degrees(atan2(east, north * cos(lean) + down * sin(lean)))


def _field(
    rows: "Sequence[Row]", years: float, from_axis: float, from_equator: float, lon: float
) -> tuple[float, float, float]:
    """The field's geocentric (north, east, down) parts, in the rows' unit."""
    distance = sqrt(from_axis * from_axis + from_equator * from_equator)
    cos_lat, sin_lat = max(from_axis / distance, 1e-9), from_equator / distance
    nearness = _MODEL_RADIUS_KM / EARTH_RADIUS_KM / distance
    north = east = down = 0.0
    for m in range(_DEGREE + 1):
        cos_lon, sin_lon = cos(m * lon), sin(m * lon)
        for n, legendre, slope in _legendre(m, cos_lat, sin_lat):
            g, h, g_rate, h_rate = rows[n * (n + 1) // 2 + m - 1]
            g, h, falloff = g + g_rate * years, h + h_rate * years, nearness ** (n + 2)
            wave = falloff * (g * cos_lon + h * sin_lon)
            north -= wave * slope
            east += falloff * m * (g * sin_lon - h * cos_lon) * legendre / cos_lat
            down -= wave * (n + 1) * legendre
    return north, east, down


def _legendre(m: int, cos_lat: float, sin_lat: float) -> "Iterable[tuple[int, float, float]]":
    """(n, value, slope with latitude) of each Schmidt semi-normalised function of order m."""
    value, slope = 1.0, 0.0
    for n in range(1, m + 1):
        factor = sqrt(1 - 0.5 / n) if n > 1 else 1
        value, slope = factor * cos_lat * value, factor * (cos_lat * slope - sin_lat * value)
    earlier = earlier_slope = 0.0
    for n in range(m, _DEGREE + 1):
        if n:
            yield n, value, slope
        scale = 1 / sqrt((n + 1) ** 2 - m * m)
        a, b = scale * (2 * n + 1), scale * sqrt(n * n - m * m)
        following = a * sin_lat * value - b * earlier
        following_slope = a * (sin_lat * slope + cos_lat * value) - b * earlier_slope
        earlier, earlier_slope, value, slope = value, slope, following, following_slope


def _read_coefficients(lines: "Iterable[str]") -> tuple[int, list[tuple[int, ...]]]:
    """The model's first year, and (g, h, their changes in a year) in 0.1 nT, by n and then m."""
    wanted = ((n, m) for n in range(1, _DEGREE + 1) for m in range(n + 1))
    filled = ((number, line.split()) for number, line in enumerate(lines, 1) if line.strip())
    rows = []  # type: list[tuple[int, ...]]
    number, expected = 1, "the model's year"
    try:
        number, fields = next(filled)
        # A byte-order mark may stand before the year.
        epoch = int(" ".join(fields).split(".")[0][-4:])
        for n, m in wanted:
            expected = "%d, %d and four numbers" % (n, m)
            number, fields = next(filled)
            if len(fields) != 6 or (int(fields[0]), int(fields[1])) != (n, m):
                raise ValueError
            rows.append(tuple(round(10 * float(field)) for field in fields[2:]))
    except StopIteration:
        raise ValueError("the coefficients end before the line with %s" % expected)
    except (ValueError, OverflowError):
        raise ValueError("line %d of the coefficients must hold %s" % (number, expected))
    return epoch, rows
