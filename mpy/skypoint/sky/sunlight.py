"""Sunlight on panels and mirrors. Angles are in degrees, and the Sun is the refracted one."""

from skypoint._shared.checks import check_finite, check_range
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.geometry.offsets import offset, position_angle
from skypoint.geometry.vectors import separation
from skypoint.sky.observer import Observer


def panel_incidence(observer: Observer, t: Instant, tilt: float, az: float) -> float:
    """The angle between the Sun and the normal of a panel, tilted from level towards an azimuth.

    Direct light goes as its cosine. Over 90°, the Sun is behind the panel. Whether the Sun is up
    is not considered.
    """
    check_range("tilt", tilt, 0, 180)
    check_finite("az", az)
    sun = observer.look(Sun(), t)
    return separation(sun.az, sun.alt, az, 90 - tilt)


def mirror_normal(
    observer: Observer, t: Instant, target_alt: float, target_az: float
) -> tuple[float, float]:
    """The (alt, az) that a heliostat must face to light a target, given as seen from the mirror."""
    check_range("target_alt", target_alt, -90, 90)
    check_finite("target_az", target_az)
    sun = observer.look(Sun(), t)
    pair = sun.az, sun.alt, target_az, target_alt
    az, alt = offset(sun.az, sun.alt, position_angle(*pair), separation(*pair) / 2)
    return alt, az
