"""How far a search for passes may step without missing one."""

from math import acos, asin, atan2, cos, pi, radians, sqrt

from skypoint.geometry.vectors import cross, dot
from skypoint.satellites._sgp4 import TIME_UNIT_S
from skypoint.satellites._view import SPIN

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.satellites._view import Topocentric

# In a step of this much of the orbit, or this long, the altitude turns at most once.
_STEP_ANGLE = radians(24)
_LONGEST_STEP_S = 1200
# Margins for what an ellipse leaves out, and for a plumb line that misses the Earth's centre.
_APOGEE_MARGIN = 1.005
_RATE_MARGIN = 1.01
_PLUMB_MARGIN = radians(0.25)
_SITE_RATE = 1.04 * SPIN  # The orbit's plane also turns, by up to 10° a day.


def pace(view: "Topocentric", altitude: float) -> tuple[int, int]:
    """(step, wait) in seconds. For `wait`, the satellite is sure to stay below an altitude."""
    position, velocity, site = view.position, view.velocity, view.site
    normal = cross(position, velocity)
    momentum_squared = dot(normal, normal)
    momentum, r = sqrt(momentum_squared), sqrt(dot(position, position))
    a = 1 / (2 / r - dot(velocity, velocity))
    e = sqrt(max(1 - momentum_squared / a, 0))
    perigee, apogee = a * (1 - e), a * (1 + e) * _APOGEE_MARGIN
    fastest = _RATE_MARGIN * momentum / (perigee * perigee)
    step_s = min(int(_STEP_ANGLE / fastest * TIME_UNIT_S), _LONGEST_STEP_S)

    # It can be up only within `reach` of the site, as an angle at the Earth's centre.
    place = site.from_axis, 0.0, site.from_equator
    radius, lowest = sqrt(dot(place, place)), radians(altitude) - _PLUMB_MARGIN
    if radius >= apogee:
        return step_s, 0
    reach = acos(radius * cos(lowest) / apogee) - lowest

    # So the Earth must turn the site to within that of the orbit's plane,
    off_plane = asin(min(abs(dot(place, normal)) / (radius * momentum), 1))
    wait = (off_plane - reach) / _SITE_RATE
    # and a satellite that outruns the site must come round to it.
    ahead = atan2(dot(cross(position, place), normal) / momentum, dot(position, place)) % (2 * pi)
    if momentum / (apogee * apogee) > _SITE_RATE and ahead < 2 * pi - reach:
        to_catch_up = (ahead - reach) / (fastest + _SITE_RATE)
        # The reasoning holds while the reach and the site's travel are under a right angle.
        wait = max(wait, min(to_catch_up, (pi / 2 - reach) / _SITE_RATE))
    return step_s, max(int(wait * TIME_UNIT_S), 0)
