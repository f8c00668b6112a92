"""Mean sidereal time. The apparent kind needs nutation, and is in `corrections.nutation`."""

from skypoint._shared.checks import check_finite
from skypoint._shared.linear_angle import linear_angle
from skypoint.geometry.angles import wrap360

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant


def mean_sidereal_time(t: "Instant", lon: float = 0) -> float:
    """Mean sidereal time in degrees at an east longitude, by default Greenwich (IAU 2006).

    It is the Earth rotation angle plus the precession of the equinox along the equator.
    """
    check_finite("lon", lon)
    days, fraction = time = t.ut1()
    # UT1 stands in for TT here, which costs 0.0001″ today.
    c = (days + fraction) / 36525
    equinox = c * c * (1.3915817 - c * (0.00000044 + c * 0.000029956)) / 3600
    slow = linear_angle(time, 280.4606224045, 36000, 0.7699769928) + (equinox + lon)
    return wrap360(slow + 360 * fraction)
