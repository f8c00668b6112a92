"""The small Sun without its perturbations, within 1′."""

from skypoint.bodies.small_sun_horizon import small_sun_hour_angle

SEMIDIAMETER_AT_1_AU = 0.26645


def sun_at(day: tuple[int, int, int], ut_hours: float) -> tuple[float, float, float]:
    """The Sun's Greenwich hour angle, declination and semidiameter."""
    hour_angle, dec, distance_au = small_sun_hour_angle(day[0], day[1], day[2], ut_hours)
    return hour_angle, dec, SEMIDIAMETER_AT_1_AU / distance_au
