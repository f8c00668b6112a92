"""The time zones of a sight log, whose signs run both ways.

`UTC-2` is two hours behind Greenwich. A navigator writes the same zone as the zone description
`ZD +2`, which is what is added to the clock to get UT. Each reader gives a name that `--tz` would
take, or `LOCAL`, or else a number of hours whose sign is in doubt.
"""

import re
from functools import cache

from skypoint.clock.zone import Zone
from skypoint_tools import arguments
from skypoint_tools.errors import UserError

UT, LOCAL = "UTC", "local"
_UT_WORDS = r"ut[c1]?|gmt|z|zulu|greenwich|universal"
_LOCAL_WORDS = r"local|lt|zt|zone|ship|ship['’]?s"
_HOURS = r"([-+]?) ?(\d\d?(?:[.,]\d+|:?[0-5]\d)?) ?(?:h|hrs?|hours?)?"
_FURTHEST_HOURS = 14
# A clock this near to the hour of its longitude keeps that zone, unless the other sign is near too.
_NEAR_HOURS, _FAR_HOURS, _DATE_LINE_HOURS = 2, 2.5, 11


def zone(text: str) -> str | float:
    """A zone under a name such as `Zone`, which does not say which way a bare number runs."""
    plain = " ".join(re.sub("[()]", " ", re.sub("[−–]", "-", text)).split())
    if re.fullmatch(rf"(?i)({_UT_WORDS})( time)?", plain):
        return UT
    if re.fullmatch(rf"(?i)({_LOCAL_WORDS})( time)?", plain):
        return LOCAL
    if found := re.fullmatch(rf"(?i)(?:(?:{_LOCAL_WORDS})(?: time)?,? )?(?:zd[ :=]*)(.+)", plain):
        return zone_description(found[1])
    plain = re.sub(rf"(?i)^({_LOCAL_WORDS})( time)?,? ", "", plain)
    if found := re.fullmatch(rf"(?i)(?:{_UT_WORDS}) ?(?=[-+]){_HOURS}", plain):
        return name(_hours(found))
    if found := re.fullmatch(rf"(?i)(?![-+]){_HOURS} ?(e|east|w|west)", plain):
        return name(_hours(found) * (1 if found[3][0] in "eE" else -1))
    if found := re.fullmatch(rf"(?i){_HOURS}", plain):
        is_iso_8601 = re.fullmatch(r"[-+]\d\d:?\d\d", plain)
        return name(_hours(found)) if is_iso_8601 or not _hours(found) else _hours(found)
    try:
        clocks(plain)
    except UserError:
        raise ValueError("write a zone like UTC-2, ZD +2 or Europe/Oslo") from None
    return plain


def utc_offset(text: str) -> str:
    """A zone whose bare number is the hours east of Greenwich, as for `--tz`."""
    found = zone(text)
    return found if isinstance(found, str) else name(found)


def zone_description(text: str) -> str:
    """A zone whose bare number is the hours west of Greenwich. Its letter may follow: `+2 O`."""
    plain = re.sub("[−–]", "-", re.sub("[()]", "", text)).strip()
    found = re.fullmatch(rf"{_HOURS} ?([A-Z]?)", plain)
    if not found or (found[3] in ("E", "W") and not found[1]):
        return utc_offset(text)
    letter, is_west = found[3], _hours(found) > 0
    # The zones from A to M lie east of Greenwich, and those from N to Y west of it.
    if letter and _hours(found) and is_west != (letter > "M"):
        raise ValueError("its sign and its letter disagree: a zone description is + in the west")
    return name(-_hours(found))


def by_longitude(hours: float, lon: float | None) -> str:
    """The zone of so many hours, on the side of Greenwich that the longitude is plainly on."""
    if lon is not None and abs(hours) < _DATE_LINE_HOURS:
        near, far = sorted((hours, -hours), key=lambda each: abs(each - lon / 15))
        if abs(near - lon / 15) <= _NEAR_HOURS and abs(far - lon / 15) >= _FAR_HOURS:
            return name(near)
    size = abs(hours)
    raise UserError(
        f"the zone {hours:+g} may be east or west: write {name(size)} for clocks that are ahead "
        f"of Greenwich, or {name(-size)} for clocks that are behind"
    )


@cache
def clocks(text: str) -> Zone:
    return arguments.parse_zone(text)


def _hours(found: re.Match[str]) -> float:
    if parts := re.fullmatch(r"(\d\d?):?(\d\d)", found[2]):
        hours = int(parts[1]) + int(parts[2]) / 60
    else:
        hours = float(found[2].replace(",", "."))
    if hours > _FURTHEST_HOURS:
        raise ValueError(f"no zone is more than {_FURTHEST_HOURS} hours from Greenwich")
    return -hours if found[1] == "-" else hours


def name(hours_east: float) -> str:
    """Such as `UTC-2` or `UTC+5:30`."""
    hours, minutes = divmod(round(abs(hours_east) * 60), 60)
    offset = f"{'-' if hours_east < 0 else '+'}{hours}" + (f":{minutes:02}" if minutes else "")
    return UT + offset if hours or minutes else UT
