"""The one evaluator of the series in `data/`, for the Earth, the Moon and the planets.

A table gives longitude, latitude and distance on the mean ecliptic and equinox of date:

    (start, rate, unit_mas, unit_au, cuts, longitude, latitude, distance)

`start` and `rate` are the mean longitude in whole degrees and degrees a century. The last three
are series, in the table's units. A series has a block for each power of T, highest first, and a
block is (constant, large, small), for constant + Σ amplitude sin(phase + rate × days). The terms
are packed into bytes, largest first, with each field unsigned and big-endian:

             amplitude   phase              rate
    large    3 bytes     3, in 2⁻²⁴ turn    4, in 2⁻³² turn a day
    small    1 byte      1, in 2⁻⁸ turn     3, in 2⁻²⁴ turn a day

`cuts` pairs each of a few tolerances in arcseconds, largest first, with the smallest amplitude
that it needs.
"""

from math import pi, radians

from skypoint._shared.linear_angle import linear_angle

try:
    from skypoint.bodies._kernel import sum_terms  # type: ignore

    SERIES_PATH = "kernel"
except (ImportError, ValueError, MemoryError):
    # The firmware may be unable to run this machine code or, as on an ESP8266, to hold it.
    from skypoint.bodies._terms import sum_terms

    SERIES_PATH = "plain"  # pyright: ignore[reportConstantRedefinition]

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.bodies._scene import Scene
    from skypoint.bodies._terms import sum_terms

    Block = tuple[int, bytes, bytes]
    Series = tuple[Block, ...]
    Table = tuple[int, int, int, float, tuple[int, ...], Series, Series, Series]

# The tables run a little past both ends of 1900 to 2100, so that searches can reach the ends.
FIRST_DAY = -36590
LAST_DAY = 36950

_MAS = pi / 648000000
_TICKS_A_DAY = 1 << 20


def ecliptic_place(
    table: "Table", scene: "Scene", tolerance_arcsec: float
) -> tuple[float, float, float]:
    """Longitude and latitude in radians, and distance in au."""
    days, fraction = scene.tt
    if not FIRST_DAY <= days + fraction <= LAST_DAY:
        raise ValueError("t must be in the years 1900 to 2100, not %r" % scene.t)
    carry, ticks = divmod(round(fraction * _TICKS_A_DAY), _TICKS_A_DAY)
    start, rate, unit_mas, unit_au, cuts, longitude, latitude, distance = table
    smallest = smallest_amplitude(cuts, tolerance_arcsec)

    def value(series: "Series") -> float:
        total = 0
        for constant, large, small in series:
            terms = sum_terms(large, small, smallest, days + carry, ticks)
            total = total * scene.centuries + (constant + terms)
        return total

    mean_lon, unit = radians(linear_angle(scene.tt, start, rate, 0)), unit_mas * _MAS
    return mean_lon + value(longitude) * unit, value(latitude) * unit, value(distance) * unit_au


def smallest_amplitude(cuts: tuple[int, ...], tolerance_arcsec: float) -> int:
    """The amplitude below which terms may be left out."""
    if tolerance_arcsec:
        for i in range(0, len(cuts), 2):
            if cuts[i] <= tolerance_arcsec:
                return cuts[i + 1]
    return 0
