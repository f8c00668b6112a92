"""What is coming for a place, each kind of event worded for a list."""

from collections.abc import Callable, Iterator
from contextlib import suppress
from itertools import combinations, product
from typing import NamedTuple

from skypoint import Instant, appearance, find, lunar_eclipses, solar_eclipses
from skypoint._shared.constants import SUNRISE_ALTITUDE
from skypoint.almanac.phases import moon_quarters
from skypoint.almanac.seasons import seasons
from skypoint.bodies.body import Body
from skypoint.corrections.geodesy import AU_KM
from skypoint.phenomena.apsides import apsides
from skypoint.phenomena.aspects import greatest_elongations, oppositions
from skypoint.phenomena.meetings import Meeting, meetings
from skypoint_tools.arguments import Site
from skypoint_tools.output import clock

_BRIGHT_PLANETS = "Mercury", "Venus", "Mars", "Jupiter", "Saturn"
_OUTER_PLANETS = "Mars", "Jupiter", "Saturn", "Uranus", "Neptune"
_ALONG_THE_ZODIAC = "Pleiades", "Aldebaran", "Pollux", "Regulus", "Spica", "Antares"
# In degrees: how close a pair must be to be worth a look, and how far from the Sun to be seen.
_NEAR_THE_MOON, _NEAR_A_PLANET, _CLEAR_OF_THE_SUN = 4, 2, 12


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
        span = lunar.partial_start or lunar.start, lunar.partial_end or lunar.end
        details = [_from_to(site, *span)]
        if lunar.total_start and lunar.total_end:
            details.append(f"total {_from_to(site, lunar.total_start, lunar.total_end)}")
        details.append(_visibility(site, find("moon"), span[0], lunar.peak, span[1]))
        yield Event(lunar.peak, f"{lunar.kind.title()} lunar eclipse", ", ".join(details), span)


def _meetings(site: Site, start: Instant, end: Instant) -> Iterator[Event]:
    moon, planets = find("moon"), [find(name) for name in _BRIGHT_PLANETS]
    stars = []
    for name in _ALONG_THE_ZODIAC:
        with suppress(ValueError):  # The star table may have been replaced.
            stars.append(find(name))
    pairs = *product([moon], planets + stars), *combinations(planets, 2), *product(planets, stars)
    for first, second in pairs:
        within = _NEAR_THE_MOON if first is moon else _NEAR_A_PLANET
        for meeting in meetings(site.observer(), first, second, start, end, within):
            if appearance(second, meeting.peak).elongation > _CLEAR_OF_THE_SUN:
                yield _meeting(site, first, second, meeting)


def _meeting(site: Site, first: Body, second: Body, meeting: Meeting) -> Event:
    other = getattr(second, "common_name", "") or second.name
    if meeting.disappearance and meeting.reappearance:
        span = meeting.disappearance, meeting.reappearance
        details = [_from_to(site, *span), _visibility(site, first, span[0], meeting.peak, span[1])]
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
    airless = site.observer(pressure_hpa=0)
    altitudes = [airless.look(body, t).alt for t in instants]
    is_up = [alt > SUNRISE_ALTITUDE for alt in altitudes]
    if is_up[0] != is_up[-1]:
        change = "sets during it" if is_up[0] else "rises during it"
        return change if is_up[1] else f"{change}, and is down at the peak"
    return (
        f"{max(altitudes[len(altitudes) // 2], 0):.0f}° up" if any(is_up) else "below the horizon"
    )
