"""Angles and places from text, as people type or paste them. Results are in degrees.

Parts may be set apart by colons, spaces, marks or words: `12:30:45`, `12 30 45`, `12h30m45s`,
`12h 30.75m`, `8d13m30s`, `−8° 13′ 30″`, `8 deg 13 min`. A compass point may stand first or last,
as in `8°13'30"S`, `W 105 49` and `51.5 north`. A comma is a decimal point where one number is
expected.
"""

from skypoint._shared.checks import check_range
from skypoint.geometry._angle_text import WrittenAngle


def parse_angle(text: str, hours: bool = False) -> float:
    """Any angle. It is read as hours if marked `h`, or if `hours` is set and it has no degree mark.

    South and west are negative.
    """
    return WrittenAngle("angle", text, "NSEW").degrees(hours_if_unmarked=hours)


def parse_latitude(text: str) -> float:
    """A latitude, declination or altitude, from −90° to 90°; it may carry N or S."""
    return _north_or_south("latitude", text)


def parse_longitude(text: str) -> float:
    """An east-positive longitude, from −180° to 360°; it may carry E or W."""
    lon = WrittenAngle("longitude", text, "EW").degrees()
    check_range("longitude", lon, -180, 360)
    return lon


def parse_ra(text: str) -> float:
    """A right ascension: hours if it has minutes or is marked `h`, and otherwise degrees.

    So `12:30`, `12.5h`, `187.5` and `187d30m` are all the same.
    """
    written = WrittenAngle("right ascension", text, "")
    ra = written.degrees(hours_if_unmarked=written.has_minutes)
    if not 0 <= ra <= 360:
        raise ValueError("right ascension must be from 0 to 24h or 360d, not %r" % text)
    return ra


def parse_place(text: str) -> tuple[float, float]:
    """(lat, lon) from text such as `-33.87,151.21`, `51,48; -0,1` or `33°52'S 151°13'E`.

    It also reads `(50.27, 87.70)`, `lat 48.2 lon 16.4`, `geo:48.2,16.4`, a map's link with
    `@48.2,16.4,17z` or the like in it, and a Maidenhead locator such as `JN58td`.
    """
    # Imported here, to save their heap in a program that reads only single angles.
    from skypoint.geometry._pair_text import split_place
    from skypoint.geometry._pasted_places import is_locator, place_in_link

    if is_locator(text):
        from skypoint.geometry.maidenhead import from_maidenhead

        return from_maidenhead(text)
    lat, lon = split_place(place_in_link(text) or text)
    return parse_latitude(lat), parse_longitude(lon)


def parse_ra_dec(text: str) -> tuple[float, float]:
    """(ra, dec) from text such as `18 10 33.94 -28 31 52.4` or `RA 6h05m, Dec -23°32'`.

    The right ascension is read as by `parse_ra`, so both numbers of `5.58,-5.39` are degrees.
    """
    # Imported here, to save its heap in a program that reads only single angles.
    from skypoint.geometry._pair_text import split_ra_dec

    ra, dec = split_ra_dec(text)
    return parse_ra(ra), _north_or_south("declination", dec)


def _north_or_south(name: str, text: str) -> float:
    written = WrittenAngle(name, text, "NS")
    if written.marked_hours:
        raise ValueError("bad %s %r: it cannot be in hours" % (name, text))
    angle = written.degrees()
    check_range(name, angle, -90, 90)
    return angle
