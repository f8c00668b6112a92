"""Angles as text: compass points, and a navigator's degrees, minutes and tenths."""

from skypoint.geometry.angles import wrap180

COMPASS_POINTS = ("N", "NE", "E", "SE", "S", "SW", "W", "NW")


def compass(az: float) -> str:
    """The nearest of the eight points."""
    return COMPASS_POINTS[round(az / 45) % 8]


def degrees_minutes(angle: float) -> str:
    """Such as `50°34.4′`. One that rounds to a whole turn is zero."""
    tenths = round(abs(angle) * 600) % (360 * 600)
    sign = "-" if angle < 0 and tenths else ""
    return f"{sign}{tenths // 600}°{tenths % 600 / 10:04.1f}′"


def north_south(angle: float) -> str:
    return degrees_minutes(abs(angle)) + ("S" if angle < 0 else "N")


def east_west(angle: float) -> str:
    angle = wrap180(angle)
    return degrees_minutes(abs(angle)) + ("W" if angle < 0 else "E")


def position(lat: float, lon: float) -> str:
    return f"{north_south(lat)} {east_west(lon)}"


def bearing(angle: float) -> str:
    """Such as `062.8°`."""
    return f"{round(angle, 1) % 360:05.1f}°"
