"""What is coming for a place, each kind of event worded for a list."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import combinations, product
from typing import NamedTuple

from skypoint import Instant, appearance, find, lunar_eclipses, solar_eclipses
from skypoint.almanac.phases import moon_quarters
from skypoint.almanac.seasons import seasons
from skypoint.bodies.body import Body
from skypoint.corrections.geodesy import AU_KM
from skypoint.phenomena._listing import (
    BRIGHT_PLANETS,
    NEAR_A_PLANET,
    NEAR_THE_MOON,
    altitudes,
    eclipse_instants,
    is_clear_of_the_sun,
    occultation_instants,
)
from skypoint.phenomena.apsides import apsides
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.phenomena.meetings import Meeting, meetings
from skypoint_tools.arguments import Site
from skypoint_tools.output import clock

_OUTER_PLANETS = "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"
_ALONG_THE_ZODIAC = "Pleiades", "Aldebaran", "Pollux", "Regulus", "Spica", "Antares"


class Event(NamedTuple):
    """It happens or peaks at `t`; one that takes time has a `span`."""

    t: Instant
    title: str
    details: str = ""
    span: tuple[Instant, Instant] | None = None


def _eclipses(site: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for solar in solar_eclipses(site.observer(), start, end):
        details = [_from_to(site, solar.start, solar.end)]
        if solar.central_start and solar.central_end:
            central = _from_to(site, solar.central_start, solar.central_end, seconds=True)
            details.append(f"{solar.kind} {central}")
        if solar.kind != "total":
            details.append(f"{min(solar.obscuration, 0.999):.1%} hidden")
        details.append(_visibility(site, find("sun"), solar.start, solar.peak, solar.end))
        details.append("protect your eyes")
        title = f"{solar.kind.title()} solar eclipse"
        yield Event(solar.peak, title, ", ".join(details), (solar.start, solar.end))
    for lunar in lunar_eclipses(start, end):
        instants = eclipse_instants(lunar)
        span = instants[0], instants[-1]
        details = [_from_to(site, *span)]
        if lunar.total_start and lunar.total_end:
            details.append(f"total {_from_to(site, lunar.total_start, lunar.total_end)}")
        details.append(_visibility(site, find("moon"), *instants))
        yield Event(lunar.peak, f"{lunar.kind.title()} lunar eclipse", ", ".join(details), span)


def _meetings(site: Site, start: Instant, end: Instant) -> Iterator[Event]:
    moon, planets = find("moon"), [find(name) for name in BRIGHT_PLANETS]
    stars = []
    for name in _ALONG_THE_ZODIAC:
        with suppress(ValueError):  # The star table may have been replaced.
            stars.append(find(name))
    pairs = *product([moon], planets + stars), *combinations(planets, 2), *product(planets, stars)
    for first, second in pairs:
        within = NEAR_THE_MOON if first is moon else NEAR_A_PLANET
        for meeting in meetings(site.observer(), first, second, start, end, within):
            if is_clear_of_the_sun(second, meeting.peak):
                yield _meeting(site, first, second, meeting)


def _meeting(site: Site, first: Body, second: Body, meeting: Meeting) -> Event:
    other = getattr(second, "common_name", "") or second.name
    if hidden := occultation_instants(meeting):
        span = hidden[0], hidden[-1]
        details = [_from_to(site, *span), _visibility(site, first, *hidden)]
        if site.observer().look(find("sun"), meeting.peak).alt > 0:
            details.append("in daylight")
        return Event(meeting.peak, f"Moon hides {other}", ", ".join(details), span)
    details = f"{meeting.separation:.1f}° apart, {_visibility(site, first, meeting.peak)}"
    return Event(meeting.peak, f"{first.name} meets {other}", details)


def _oppositions(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for planet in map(find, _OUTER_PLANETS):
        for t in oppositions(planet, start, end):
            details = f"magnitude {appearance(planet, t).magnitude:.1f}"
            yield Event(t, f"{planet.name} at opposition", details)


def _elongations(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for planet in (find("mercury"), find("venus")):
        for side, t, angle in greatest_elongations(planet, start, end):
            details = f"{angle:.1f}° {side}, in the {'evening' if side == 'east' else 'morning'}"
            yield Event(t, f"{planet.name} at greatest elongation", details)


def _quarters(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    return (Event(t, name.capitalize()) for name, t in moon_quarters(start, end))


def _seasons(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for year in range(start.to_gmtime()[0], (end - 1).to_gmtime()[0] + 1):
        yield from (Event(t, name) for name, t in seasons(year) if start <= t < end)


def _apsides(_: Site, start: Instant, end: Instant) -> Iterator[Event]:
    for kind, t, distance_au in apsides(find("moon"), start, end):
        yield Event(t, f"Moon at {kind}", f"{round(distance_au * AU_KM, -2):.0f} km")
    for kind, t, distance_au in apsides(find("sun"), start, end):
        yield Event(t, f"Earth at {kind}", f"{distance_au:.4f} au")


KINDS: dict[str, Callable[[Site, Instant, Instant], Iterator[Event]]] = {
    "eclipses": _eclipses,
    "meetings": _meetings,
    "oppositions": _oppositions,
    "elongations": _elongations,
    "quarters": _quarters,
    "seasons": _seasons,
    "apsides": _apsides,
}


def _from_to(site: Site, first: Instant, last: Instant, seconds: bool = False) -> str:
    return f"{clock(first, site.zone, seconds)} to {clock(last, site.zone, seconds)}"


def _visibility(site: Site, body: Body, *instants: Instant) -> str:
    """How high the body is at the middle instant, or that it rises or sets among them."""
    found = altitudes(site.observer(), body, instants)
    first, middle, last = found[0], found[len(found) // 2], found[-1]
    if (first is None) != (last is None):
        change = "rises during it" if first is None else "sets during it"
        return f"{change}, and is down at the peak" if middle is None else change
    if first is None and middle is None:
        return "below the horizon"
    return f"{max(middle or 0, 0):.0f}° up"
