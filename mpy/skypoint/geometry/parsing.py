"""Angles and places from text, as people type or paste them. Results are in degrees.

Parts may be set apart by colons, spaces or marks: `12:30:45`, `12 30 45`, `12h30m45s`,
`12h 30.75m`, `8d13m30s`, `−8° 13′ 30″`. A compass letter may stand first or last, as in
`8°13'30"S` and `W 105 49`. A comma is a decimal point where one number is expected.
"""

from skypoint._checks import check_range
from skypoint.geometry.sexagesimal import join_sexagesimal

_DIGITS = "0123456789."
_SPELLINGS = (
    ("\u2212\u2013\u2014", "-"),
    ("\u00b0\u00ba\u02da*D", "d"),
    ("\u02b0H", "h"),
    ("\u2032\u2019\u2018\u00b4\u1d50mM", "'"),
    ("\u2033\u201d\u201c\u02e2", '"'),
    ("\u00a0\u2009\u202f\t\r\n", " "),
)
_PART_OF_MARK = {"d": 0, "h": 0, "'": 1, '"': 2}


def parse_angle(text: str, hours: bool = False) -> float:
    """Any angle. It is read as hours if marked `h`, or if `hours` is set and it has no degree mark.

    South and west are negative.
    """
    return _parse("angle", text, "NSEW", 1 if hours else 4)


def parse_latitude(text: str) -> float:
    """A latitude, declination or altitude, from −90° to 90°; it may carry N or S."""
    lat = _parse("latitude", text, "NS", 0)
    check_range("latitude", lat, -90, 90)
    return lat


def parse_longitude(text: str) -> float:
    """An east-positive longitude, from −180° to 360°; it may carry E or W."""
    lon = _parse("longitude", text, "EW", 4)
    check_range("longitude", lon, -180, 360)
    return lon


def parse_ra(text: str) -> float:
    """A right ascension: hours if it has minutes or is marked `h`, and otherwise degrees.

    So `12:30`, `12.5h`, `187.5` and `187d30m` are all the same.
    """
    ra = _parse("right ascension", text, "", 2)
    if not 0 <= ra <= 360:
        raise ValueError("right ascension must be from 0 to 24h or 360d, not %r" % text)
    return ra


def parse_place(text: str) -> tuple[float, float]:
    """(lat, lon) from text such as `-33.87,151.21`, `51,48; -0,1` or `33°52'S 151°13'E`."""
    plain = _plain(text)
    for separator in (";", ", ", ","):
        if separator in plain:
            halves = plain.split(separator)
            if len(halves) != 2 and _split_at_letter(plain):
                halves = _split_at_letter(plain)
            break
    else:
        halves = _split_at_letter(plain) or plain.split()
    if len(halves) != 2:
        raise ValueError("place must be LAT,LON (or LAT;LON with decimal commas), not %r" % text)
    lat, lon = halves
    if _compass(lat.strip())[0] in ("E", "W") and _compass(lon.strip())[0] in ("N", "S"):
        lat, lon = lon, lat
    return parse_latitude(lat), parse_longitude(lon)


def _parse(name: str, text: str, letters: str, parts_for_hours: int) -> float:
    """`parts_for_hours` is how many unmarked parts make it hours; 0 refuses hours outright."""
    try:
        letter, rest = _compass(_plain(text))
        if letter not in letters:
            raise ValueError("%s does not belong here" % letter)
        sign = -1 if rest[:1] == "-" or letter in ("S", "W") else 1
        if rest[:1] in ("+", "-"):
            if letter:
                raise ValueError("give a sign or a compass letter, not both")
            rest = rest[1:]
        parts = _parts(rest.replace(",", ".").replace("s", '"').replace("''", '"').strip())
        if "h" in rest and not parts_for_hours:
            raise ValueError("it cannot be in hours")
        unmarked = "d" not in rest and 0 < parts_for_hours <= len(parts)
        return join_sexagesimal(sign, *parts) * (15 if "h" in rest or unmarked else 1)
    except ValueError as error:
        reason = str(error)
    raise ValueError("bad %s %r: %s" % (name, text, reason))


def _plain(text: str) -> str:
    """The text with one ASCII spelling for each sign, mark and space."""
    for spellings, plain in _SPELLINGS:
        for spelling in spellings:
            text = text.replace(spelling, plain)
    return text.strip()


def _compass(text: str) -> tuple[str, str]:
    """The compass letter at either end, in capitals or empty, and the text without it."""
    first, last = text[:1].upper(), text[-1:].upper()
    if first and first in "NSEW" and not text[1:2].isalpha():
        return first, text[1:].strip()
    # The s of 8d13m30s means seconds; that of 8d13m30S, 8d13m s and 33.9s means south.
    is_seconds = text[-1:] == "s" or "h" in text
    if last == "S" and is_seconds and "'" in text and text[-2:-1] in _DIGITS:
        return "", text[:-1] + '"'
    if last and last in "NSEW" and (text[-2:-1] in "ds" or not text[-2:-1].isalpha()):
        return last, text[:-1].strip()
    return "", text


def _split_at_letter(text: str) -> list[str]:
    """The two halves of a place, where compass letters show the join; otherwise nothing."""
    spots = [i for i, character in enumerate(text) if character in "NSEW"]
    if len(spots) != 2:
        return []
    cut = spots[1] if spots[0] == 0 else spots[0] + 1
    return [text[:cut].strip(", "), text[cut:].strip(", ")]


def _parts(text: str) -> list[float]:
    """The one to three numbers of an unsigned angle, with zeros for those that marks skip."""
    parts = []  # type: list[float]
    number = ""
    while text or not parts:
        if "." in number:
            raise ValueError("only the last part may have decimals")
        rest = text.lstrip(_DIGITS)
        number, text = text[: len(text) - len(rest)], rest.lstrip()
        if not number.strip(".") or number.count(".") > 1:
            raise ValueError("expected a number")
        place = _PART_OF_MARK.get(text[:1], len(parts))
        if not len(parts) <= place < 3:
            raise ValueError("expected at most degrees or hours, minutes and seconds")
        if text[:1] in _PART_OF_MARK or (text[:1] == ":" and text[1:]):
            text = text[1:].lstrip()
        parts += [0] * (place - len(parts)) + [_decimal(number)]
    return parts


def _decimal(number: str) -> float:
    # Before MicroPython 1.26, float() can be several steps out on a long number.
    whole, decimals = (number + ".").split(".")[:2]
    return int("0" + whole) + float("0." + decimals + "0")
