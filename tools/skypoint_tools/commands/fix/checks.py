"""Reasons to doubt an answer, and the mistakes that would explain them.

A mistake that every sight shares leaves small residuals, so only the dead reckoning can show it.
Each usual mistake is undone in turn, and is named if the sights then pass near the DR.
"""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date
from math import cos, radians

from skypoint.geometry.angles import wrap180
from skypoint.geometry.vectors import separation
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.commands.fix import times, zones
from skypoint_tools.commands.fix.answer import Answer
from skypoint_tools.commands.fix.cells import Position
from skypoint_tools.commands.fix.entry import Entry
from skypoint_tools.errors import UserError
from skypoint_tools.output.angles import position

FAR_NM = 30
_LARGE_RESIDUAL = 4  # In standard errors.
_MUCH_NEARER = 4  # A mistake must explain all but this part of the distance.
_SIGHTS_TRIED = 12
_CAUSES_NAMED = 2
_LONG_RUN_S = DAY_S

# What went wrong, and the sights and the DR as they would be without that mistake.
Trial = tuple[str, list[Entry], Position]


def is_far_from_dr(answer: Answer) -> bool:
    return _miles_from_dr(answer) > FAR_NM + (answer.fix.ellipse[0] if answer.fix else 0)


def doubts(answer: Answer, error_arcmin: float) -> Iterator[str]:
    """A warning for each reason not to trust the answer."""
    if answer.fix and answer.fix.alternative and not answer.dr:
        yield "the sights fit two places equally: give a rough position with --at"
    gap_s = min(abs(answer.t - entry.t) for entry in answer.entries)
    if gap_s > _LONG_RUN_S:
        yield f"the fix is timed {gap_s / DAY_S:.1f} days from the nearest sight: check --time"
    pairs = zip(answer.entries, answer.residuals_nm(), strict=False)
    worst = max((abs(miles) for entry, miles in pairs if entry not in answer.rejected), default=0)
    disagree = worst > _LARGE_RESIDUAL * error_arcmin
    if disagree:
        yield f"the sights disagree by up to {worst:.0f} miles: check each, and the run"
    if not answer.dr:
        return
    if is_far := is_far_from_dr(answer):
        what = "fix" if answer.fix else "line of position"
        yield (
            f"the {what} is {_miles_from_dr(answer):.0f} miles from the DR: do not trust it until "
            "you know why"
        )
    if is_far or disagree or not answer.place():
        causes = _causes(answer, answer.dr)
        yield from (f"a likely cause: {cause}" for cause in causes)
        if is_far and not causes:
            yield _what_to_check(answer, answer.dr)


def _miles_from_dr(answer: Answer) -> float:
    place, dr = answer.place(), answer.dr
    return 60 * separation(place[1], place[0], dr[1], dr[0]) if place and dr else 0


def _intercepts(answer: Answer, entries: list[Entry], dr: Position) -> list[float]:
    """The size of each intercept from the DR, with the run as it was for the sights as logged."""
    logged = {entry.line: entry.t for entry in answer.entries}
    places = (answer.track.carried(dr, answer.t, logged[entry.line]) for entry in entries)
    return [abs(e.sight.reduce(*at).intercept_nm) for e, at in zip(entries, places, strict=True)]


def _causes(answer: Answer, dr: Position) -> list[str]:
    entries = [entry for entry in answer.entries if entry not in answer.rejected]
    entries = entries[:: -(-len(entries) // _SIGHTS_TRIED)]
    intercepts = _intercepts(answer, entries, dr)
    allowed = min(FAR_NM, max(intercepts) / _MUCH_NEARER)
    fitting = []
    for cause, mended, place in _trials(entries, dr):
        try:
            miles = max(_intercepts(answer, mended, place))
        except (ValueError, UserError):  # So mended, the sights are not possible.
            continue
        if miles < allowed:
            fitting.append((miles, cause))
    if fitting:
        fitting.sort()
        # One that fits far worse than the best is chance.
        rivals = [cause for miles, cause in fitting if miles < 2 * fitting[0][0] + 5]
        return rivals[:_CAUSES_NAMED]
    odd = [entry for entry, miles in zip(entries, intercepts, strict=True) if miles >= allowed]
    if len(odd) == 1 and len(entries) > 1 and max(intercepts) > FAR_NM / 2:
        return [f"only {odd[0]} is far from the DR, so check its body, time and altitude"]
    return []


def _trials(entries: list[Entry], dr: Position) -> Iterator[Trial]:
    def later(seconds: float) -> list[Entry]:
        return [e if e.is_untimed else replace(e, t=e.t + seconds) for e in entries]

    last = entries[-1]
    offset = zones.clocks(last.zone).utc_offset(last.t)
    # Some zones are an odd half-hour from UT, but no watch is wrong by so much.
    for hours in (*range(-14, 15), -9.5, -6.5, -5.75, -5.5, -4.5, -3.5, 2.5, 3.5, 9.5):
        if hours:
            yield _hours_cause(hours, offset - hours), later(hours * 3600), dr
    for days, word in ((1, "early"), (-1, "late")):
        moved = [replace(entry, t=entry.t + days * DAY_S) for entry in entries]
        yield f"the date is one day too {word}; the date in UT may not be the ship's", moved, dr
    past_midnight = [entry for entry in entries if entries[0].t - entry.t > DAY_S / 2]
    if past_midnight:
        moved = [replace(e, t=e.t + DAY_S) if e in past_midnight else e for e in entries]
        yield f"the date should change at midnight, before {past_midnight[0]}", moved, dr
    day = times.day_of(last.t, last.zone)
    if day.day <= 12 and day.day != day.month:
        other = date(day.year, day.day, day.month)
        cause = f"the day and the month are swapped, and the date is {other}"
        yield cause, later((other - day).days * DAY_S), dr

    for horizon, cause in (
        ("artificial", "an artificial horizon doubles each altitude; add --horizon artificial"),
        ("sea", "the altitudes are not doubled, as an artificial horizon's are; check the horizon"),
    ):
        yield cause, [replace(entry, horizon=horizon) for entry in entries], dr
    other_limb = {"lower": "upper", "upper": "lower", None: None}
    yield "the limbs are swapped", [replace(e, limb=other_limb[e.limb]) for e in entries], dr

    lat, lon = dr
    for mistake, place in (
        ("east for west, or west for east", (lat, -lon)),
        ("north for south, or south for north", (-lat, lon)),
        ("both its signs wrong", (-lat, -lon)),
        ("its longitude before its latitude", (lon, lat)),
    ):
        if abs(place[0]) <= 90:
            yield f"the DR has {mistake}, and should be {position(*place)}", entries, place


def _hours_cause(hours: float, zone_hours: float) -> str:
    size = f"{abs(hours):g} hour{'' if abs(hours) == 1 else 's'}"
    cause = f"the times are {size} too {'early' if hours > 0 else 'late'}"
    if abs(hours) == 12:
        return f"{cause}; check a.m. and p.m."
    if -12 <= zone_hours <= 14:
        return f"{cause}; if the log is kept in {zones.name(zone_hours)}, add --tz {zone_hours:+g}"
    return f"{cause}; check the zone and the date"


def _what_to_check(answer: Answer, dr: Position) -> str:
    if answer.fix:
        east = wrap180(answer.fix.lon - dr[1])
        if abs(answer.fix.lat - dr[0]) * _MUCH_NEARER**2 < abs(east) * cos(radians(dr[0])):
            return (
                f"the fix is due {'east' if east > 0 else 'west'} of the DR, as it would be if the "
                f"watch were {abs(east) * 4:.1f} minutes {'slow' if east > 0 else 'fast'}"
            )
    return "check the DR, the date, the zone, the watch and the name of each body"
