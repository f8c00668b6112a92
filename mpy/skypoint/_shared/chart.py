"""The projection of the sky charts."""

from math import cos, radians, sin, tan


def chart_offset(alt: float, az: float, radius: float) -> tuple[float, float]:
    """(right, down) from the zenith, on a chart whose horizon has this radius.

    North is up and east is left, as when it is held overhead. It is stereographic, so that
    constellations keep their shapes.
    """
    out = radius * tan(radians(90 - alt) / 2)
    return -out * sin(radians(az)), -out * cos(radians(az))
