"""What is coming for a place, each kind of event worded for a list."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from functools import partial
from itertools import combinations, product
from typing import NamedTuple

from skypoint import Instant, appearance, find, lunar_eclipses, solar_eclipses
from skypoint.almanac.phases import moon_quarters
from skypoint.almanac.seasons import seasons
from skypoint.bodies.body import Body
from skypoint.corrections.geodesy import AU_KM
from skypoint.phenomena._seen_eclipses import SeenEclipse, seen_lunar, seen_solar
from skypoint.phenomena._seen_meetings import BRIGHT_PLANETS, SeenMeeting, seen_meetings
from skypoint.phenomena._visibility import spans_up
from skypoint.phenomena.apsides import apsides
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.phenomena.lunar_eclipses import LunarEclipse
from skypoint.phenomena.solar_eclipses import SolarEclipse
from skypoint_tools.arguments import Site
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.times import FIRST_YEAR, LAST_YEAR
from skypoint_tools.output import clock, clock_date

_OUTER_PLANETS = "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"
_ALONG_THE_ZODIAC = "Pleiades", "Aldebaran", "Pollux", "Regulus", "Spica", "Antares"
# More than the worst errors against JPL: 8 minutes for planets, and 35 for an apsis.
_SLOW_TURN_S, _APSIS_S = 600, 2400
_BATCH_S = 90 * DAY_S  # So that a long list starts at once.
_MARGIN_S = 13 * 3600  # More than from any peak to the far end of its time to look.
_NEARLY_A_DAY_S = 20 * 3600
FIRST, END = Instant(FIRST_YEAR, 1, 1), Instant(LAST_YEAR + 1, 1, 1)


class Event(NamedTuple):
    """It happens or is best seen at `t`; one that takes time has a `span`.

    The time of a slow turn is known only to `uncertainty_s`. A meeting has a time to `look`.
    """

    t: Instant
    title: str
    details: str = ""
    span: tuple[Instant, Instant] | None = None
    uncertainty_s: int | None = None
    look: tuple[Instant, Instant] | None = None

    def is_within(self, start: Instant, end: Instant) -> bool:
        """Whether it happens in an interval, or any of it can be watched then."""
        first, last = self.span or self.look or (self.t, self.t)
        return start <= self.t < end or (first < end and last >= start)


def in_order(
    site: Site, kinds: list[str], start: Instant, end: Instant
) -> Iterator[tuple[str, Event]]:
    """Each event that is within an interval, with its kind."""
    finders = KINDS | {"meetings": partial(_meetings, earliest=start)}
    first = start
    while first < end:
        stop = min(first + _BATCH_S, end)
        searched = max(first - _MARGIN_S, FIRST), min(stop + _MARGIN_S, END)
        batch = [
            (kind, event)
            for kind in kinds
            for event in finders[kind](site, *searched)
            if event.is_within(start, end)
            and (first == start or event.t >= first)
            and (stop == end or event.t < stop)
        ]
        yield from sorted(batch, key=lambda pair: pair[1].t)
        first = stop


def _eclipses(site: Site, start: Instant, end: Instant) -> Iterator[Event]:
    observer = site.observer()
    for solar in solar_eclipses(observer, start, end):
        if seen := seen_solar(observer, solar):
            yield _solar_eclipse(site, solar, seen)
    for lunar in lunar_eclipses(start, end):
        yield _lunar_eclipse(site, lunar, seen_lunar(observer, lunar))


def _solar_eclipse(site: Site, eclipse: SolarEclipse, seen: SeenEclipse) -> Event:
    details = [_from_to(site, seen.start, seen.end)]
    if seen.kind != "partial" and eclipse.central_start and eclipse.central_end:
        central = max(eclipse.central_start, seen.start), min(eclipse.central_end, seen.end)
        details.append(f"{seen.kind} {_from_to(site, *central, seconds=True)}")
    if seen.kind != "total" and seen.t == eclipse.peak:
        details.append(f"{_share(seen.size, 1)} hidden")
    elif seen.kind != "total":
        when = "sunrise" if seen.t == seen.start else "sunset"
        details.append(f"{_share(seen.size)} hidden at {when}")
    details += _horizon(
        site, find("sun"), seen.t, (seen.start, seen.end), eclipse.start, eclipse.end
    )
    details.append("protect your eyes")
    title = f"{seen.kind.title()} solar eclipse"
    return Event(seen.t, title, ", ".join(details), (seen.start, seen.end))


def _lunar_eclipse(site: Site, eclipse: LunarEclipse, seen: SeenEclipse | None) -> Event:
    whole = eclipse.partial_start or eclipse.start, eclipse.partial_end or eclipse.end
    if seen is None:
        details = f"{_from_to(site, *whole)}, not visible: below the horizon"
        return Event(eclipse.peak, f"{eclipse.kind.title()} lunar eclipse", details, whole)
    span = seen.start, seen.end
    details = [_from_to(site, *span)]
    if seen.kind == "total" and eclipse.total_start and eclipse.total_end:
        total = max(eclipse.total_start, seen.start), min(eclipse.total_end, seen.end)
        details.append(f"total {_from_to(site, *total)}")
    elif seen.kind == "partial":
        when = {seen.start: " at moonrise", seen.end: " at moonset"}.get(seen.t, "")
        details.append(f"{_share(seen.size)} of its width in shadow{when}")
    if seen.kind == "penumbral":
        whole = eclipse.start, eclipse.end
    details += _horizon(site, find("moon"), seen.t, span, *whole)
    if seen.kind != eclipse.kind:
        details.append(f"the {eclipse.kind} phase cannot be seen from here")
    return Event(seen.t, f"{seen.kind.title()} lunar eclipse", ", ".join(details), span)


def _meetings(
    site: Site, start: Instant, end: Instant, earliest: Instant = FIRST
) -> Iterator[Event]:
    moon, planets = find("moon"), [find(name) for name in BRIGHT_PLANETS]
    stars = []
    for name in _ALONG_THE_ZODIAC:
        with suppress(ValueError):  # The star table may have been replaced.
            stars.append(find(name))
    pairs = *product([moon], planets + stars), *combinations(planets, 2), *product(planets, stars)
    for first, second in pairs:
        other = getattr(second, "common_name", "") or second.name
        for seen in seen_meetings(site.observer(), first, second, start, end, 0, earliest):
            if seen.is_occultation:
                yield Event(seen.t, f"Moon hides {other}", _occultation(site, seen), seen.span)
            else:
                advice = _when_to_look(site, seen, earliest)
                details = f"{seen.meeting.separation:.1f}° apart, {advice}"
                uncertainty_s = None if first is moon else _SLOW_TURN_S
                title = f"{first.name} meets {other}"
                yield Event(
                    seen.meeting.peak, title, details, uncertainty_s=uncertainty_s, look=seen.span
                )


def _occultation(site: Site, seen: SeenMeeting) -> str:
    first, last = seen.meeting.disappearance, seen.meeting.reappearance
    assert seen.span and first and last
    details = [_from_to(site, *seen.span)]
    details += _horizon(site, find("moon"), seen.t, seen.span, first, last)
    if site.observer().look(find("sun"), seen.t).alt > 0:
        details.append("in daylight")
    return ", ".join(details)


def _when_to_look(site: Site, seen: SeenMeeting, earliest: Instant) -> str:
    if seen.span is None:
        return "lost in daylight" if seen.is_ever_high else "too low to be seen from here"
    first, last = seen.span
    words = "look" if last >= earliest else "was best seen"
    if (day := clock_date(first, site.zone)) != clock_date(seen.meeting.peak, site.zone):
        words += f" on {day}"
    words += (
        f" at {clock(first, site.zone)}"
        if first == last
        else f" from {_from_to(site, first, last)}"
    )
    if last - first > _NEARLY_A_DAY_S:  # In a polar night, 25 hours would read as one.
        words += f" on {clock_date(last, site.zone)}"
    if f"{seen.separation:.1f}" != f"{seen.meeting.separation:.1f}":
        words += f", {seen.separation:.1f}° apart at {clock(seen.t, site.zone)}"
    return words


def _oppositions(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for planet in map(find, _OUTER_PLANETS):
        for t in oppositions(planet, start, end):
            details = f"magnitude {appearance(planet, t).magnitude:.1f}"
            yield Event(t, f"{planet.name} at opposition", details)


def _elongations(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for planet in (find("mercury"), find("venus")):
        for side, t, angle in greatest_elongations(planet, start, end):
            details = f"{angle:.1f}° {side}, in the {'evening' if side == 'east' else 'morning'}"
            title = f"{planet.name} at greatest elongation"
            yield Event(t, title, details, uncertainty_s=_SLOW_TURN_S)


def _quarters(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    return (Event(t, name.capitalize()) for name, t in moon_quarters(start, end))


def _seasons(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for year in range(start.to_gmtime()[0], (end - 1).to_gmtime()[0] + 1):
        yield from (Event(t, name) for name, t in seasons(year) if start <= t < end)


def _apsides(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for kind, t, distance_au in apsides(find("moon"), start, end):
        distance = f"{round(distance_au * AU_KM, -2):.0f} km"
        yield Event(t, f"Moon at {kind}", distance, uncertainty_s=_APSIS_S)
    for kind, t, distance_au in apsides(find("sun"), start, end):
        yield Event(t, f"Earth at {kind}", f"{distance_au:.4f} au", uncertainty_s=_APSIS_S)


KINDS: dict[str, Callable[[Site, Instant, Instant], Iterator[Event]]] = {
    "eclipses": _eclipses,
    "meetings": _meetings,
    "oppositions": _oppositions,
    "elongations": _elongations,
    "quarters": _quarters,
    "seasons": _seasons,
    "apsides": _apsides,
}


def _share(part: float, decimals: int = 0) -> str:
    """A percentage that is never rounded to none or to all."""
    least = 0.01 / 10**decimals
    if part < least / 2:
        return f"under {least:.{decimals}%}"
    return f"{min(part, 1 - least):.{decimals}%}"


def _from_to(site: Site, first: Instant, last: Instant, seconds: bool = False) -> str:
    return f"{clock(first, site.zone, seconds)} to {clock(last, site.zone, seconds)}"


def _horizon(
    site: Site, body: Body, t: Instant, up: tuple[Instant, Instant], start: Instant, end: Instant
) -> list[str]:
    """When the body rises or sets between the start and the end; or else how high it is at `t`."""
    words = [f"rises during it at {clock(up[0], site.zone)}"] if up[0] > start else []
    words += [f"sets during it at {clock(up[1], site.zone)}"] if up[1] < end else []
    for other in spans_up(site.observer(), body, start, end):
        if other[1] < up[0] or other[0] > up[1]:  # Near the poles, it may be down only briefly.
            words.append(f"also up from {_from_to(site, *other)}")
    return words or [f"{max(site.observer().look(body, t).alt, 0):.0f}° up"]
