"""The small Sun with its five largest perturbations, as the library's whole series does not fit."""

from math import cos, radians

from small_sun import sun_at

from skypoint.bodies.small_sun_series import centuries_from_1900, parabolic_delta_t
from skypoint.clock.calendar import day_number

# Terms of Emerson's series for the longitude, by Venus (two), Jupiter, the Moon, and one of long
# period. Each is a cosine's amplitude in 0.00001°, phase in 1900, and degrees a century.
_TERMS = (154, 217, 45038), (134, 153, 22519), (200, 313, 32964), (179, 261, 445267), (178, 141, 20)
_HOURS_A_STEP = 0.0002435  # For the Sun to move 0.00001°.
_DELTA_T = 69  # Today's, in seconds, in place of the small Sun's own.


def navigators_sun(day: tuple[int, int, int], ut_hours: float) -> tuple[float, float, float]:
    """The Sun's Greenwich hour angle, declination and semidiameter."""
    ut = day_number(*day), ut_hours / 24 - 0.5
    centuries = centuries_from_1900(ut)
    # The Sun is put ahead in longitude by taking it later, and the Earth's turn is taken off again.
    later_h = (_DELTA_T - parabolic_delta_t(ut)) / 3600
    for size, phase, rate in _TERMS:
        later_h += _HOURS_A_STEP * size * cos(radians(phase + rate * centuries))
    gha, dec, semidiameter = sun_at(day, ut_hours + later_h)
    return gha - 15.041 * later_h, dec, semidiameter
