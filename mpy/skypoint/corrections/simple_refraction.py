"""The pair of refraction formulae in the Astronomical Almanac, both ways, in degrees.

A tangent law serves from a true altitude of 15° up, and a rational formula below. They meet with
a step of about 4″, so a mount should use `corrections.refraction` instead.
"""

from math import radians, tan

from skypoint._shared.checks import check_range

_SWITCH = 15


def simple_refract(alt: float, pressure_hpa: float = 1010, temperature_c: float = 10) -> float:
    """The altitude at which a body is seen, given its unrefracted altitude.

    Prefer `refract`, which has no step.
    """
    air = _air(alt, pressure_hpa, temperature_c)
    if alt >= _SWITCH:
        return alt + air * _high(alt)
    seen = alt
    for _ in range(60):  # The low formula takes the altitude that is being sought.
        previous, seen = seen, alt + air * _low(seen)
        if abs(seen - previous) < 1e-10:
            break
    return seen


def simple_unrefract(alt: float, pressure_hpa: float = 1010, temperature_c: float = 10) -> float:
    """The unrefracted altitude of a body, given that at which it is seen.

    Prefer `unrefract`, which has no step.
    """
    air = _air(alt, pressure_hpa, temperature_c)
    unrefracted = alt - air * _low(alt)
    if unrefracted < _SWITCH:
        return unrefracted
    unrefracted = alt
    for _ in range(6):
        unrefracted = alt - air * _high(unrefracted)
    return max(unrefracted, _SWITCH)


def _air(alt: float, pressure_hpa: float, temperature_c: float) -> float:
    check_range("alt", alt, -90, 90)
    check_range("pressure_hpa", pressure_hpa, 0, 1200)
    check_range("temperature_c", temperature_c, -100, 70)
    return pressure_hpa / (273 + temperature_c)


def _high(unrefracted: float) -> float:
    return 0.00452 * tan(radians(90 - unrefracted))


def _low(seen: float) -> float:
    if seen < -1:  # The formula means nothing down here; fade it out by −5°.
        return _low(-1) * max(seen + 5, 0) / 4
    return (0.1594 + seen * (0.0196 + seen * 0.00002)) / (1 + seen * (0.505 + seen * 0.0845))
