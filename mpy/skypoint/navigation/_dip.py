"""The dip of the horizon, by the formula of Bowditch's table of dip short of the horizon."""

from math import atan, degrees, sqrt

from skypoint._shared.checks import check_range

_METRES_A_MILE = 1852
# The Earth's diameter as it seems along a ray that the air bends.
_REFRACTED_DIAMETER_NM = 8268


def dip(eye_height_m: float, shore_distance_nm: float | None = None) -> float:
    """How far below the level the sea's horizon is, or a shore that hides it, in degrees."""
    check_range("eye_height_m", eye_height_m, 0, 10000)
    height_nm = eye_height_m / _METRES_A_MILE
    horizon_nm = sqrt(height_nm * _REFRACTED_DIAMETER_NM)
    if shore_distance_nm is not None:
        check_range("shore_distance_nm", shore_distance_nm, 0.01, 1000)
        horizon_nm = min(horizon_nm, shore_distance_nm)
    if not horizon_nm:
        return 0
    return degrees(atan(height_nm / horizon_nm + horizon_nm / _REFRACTED_DIAMETER_NM))
