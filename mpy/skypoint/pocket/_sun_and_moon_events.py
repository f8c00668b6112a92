"""Eclipses, quarters and seasons, worded in 16 characters. A search yields them in batches."""

from skypoint.clock.instant import Instant
from skypoint.phenomena._seen_eclipses import seen_lunar, seen_solar
from skypoint.phenomena.lunar_eclipses import lunar_eclipses
from skypoint.phenomena.solar_eclipses import solar_eclipses
from skypoint.pocket._text import capitalised
from skypoint.sky.observer import Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

    Happening = tuple[Instant, bool | str, str]
    """When; whether to show the time of day, or a word to show in its place; and what."""

_SEASON_DAYS = range(19, 25)  # Of every third month.
_LUNAR = {"penumbral": "Moon in penumbra", "partial": "Part Moon ecl.", "total": "Total Moon ecl."}
_SOLAR = {"annular": "Annular Sun ecl.", "total": "Total Sun ecl."}


def eclipses(observer: Observer, start: Instant, end: Instant) -> "Iterator[list[Happening]]":
    """Each is named, sized and timed by the most of it that is above the horizon."""
    found = [seen_lunar(observer, each) for each in lunar_eclipses(start, end)]
    yield [(seen.t, True, _LUNAR[seen.kind]) for seen in found if seen]
    found = [seen_solar(observer, each) for each in solar_eclipses(observer, start, end)]
    yield [(seen.t, True, _solar_text(seen.kind, seen.size)) for seen in found if seen]


def _solar_text(kind: str, obscuration: float) -> str:
    return _SOLAR.get(kind) or "Sun eclipse %s%%" % (min(round(100 * obscuration), 99) or "<1")


def all_kinds(observer: Observer, start: Instant, end: Instant) -> "Iterator[list[Happening]]":
    # Imported here, to save its heap on the page of eclipses.
    from skypoint.almanac.phases import moon_quarters

    yield [(t, True, capitalised(name)) for name, t in moon_quarters(start, end)]
    yield _seasons(start, end)
    yield from eclipses(observer, start, end)


def _seasons(start: Instant, end: Instant) -> "list[Happening]":
    # Imported here, to save its heap on the page of eclipses.
    from skypoint.almanac.seasons import seasons

    # Working out a year's takes long, so it is done only near one.
    days = (start + seconds for seconds in range(0, int(end - start) + 86400, 86400))
    dates = [day.to_gmtime() for day in days]
    years = {date[0] for date in dates if date[1] % 3 == 0 and date[2] in _SEASON_DAYS}
    found = [season for year in years for season in seasons(year)]
    return [(t, True, capitalised(name.split()[1])) for name, t in found if start <= t < end]
