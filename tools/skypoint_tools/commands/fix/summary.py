"""The answer in words, and as plain values."""

import textwrap
from collections.abc import Iterable, Iterator
from math import cos, radians, tan
from typing import Any

from skypoint.navigation.fix import PositionFix
from skypoint.navigation.sailings import rhumb_line
from skypoint_tools.commands.fix import checks, zones
from skypoint_tools.commands.fix.answer import Answer, Line
from skypoint_tools.commands.fix.working import WIDTH, toward_or_away
from skypoint_tools.output.angles import bearing, east_west, north_south, position


def heading(answer: Answer) -> str:
    """What was understood of the DR, the run and the zone."""
    if answer.dr:
        where = f"DR {position(*answer.dr)}"
    else:
        where = "No DR, so worked from the fix" if answer.fix else "No DR"
    names = dict.fromkeys(_zone_words(each.zone) for each in answer.entries)
    return _wrapped(
        [
            f"{where} at {answer.t.iso()}",
            f"Run: {answer.track}",
            f"The log's times are in {' and '.join(names)}",
        ]
    )


def result(answer: Answer) -> str:
    """The fix, or what the sights give in its place."""
    when, line = answer.t.iso(), answer.line
    if answer.fix:
        return f"Fix {position(answer.fix.lat, answer.fix.lon)} at {when}"
    assert line
    if line.gives == "latitude":
        return f"Latitude {north_south(line.lat)} at {when}"
    if line.gives == "longitude":
        return f"Longitude {east_west(line.lon)} at {when}"
    return f"Line of position through {position(line.lat, line.lon)} at {when}"


def text(answer: Answer) -> str:
    return _wrapped(_lines(answer))


def why_no_fix(answer: Answer) -> str:
    advice = "" if answer.dr else ", or give --at for a line of position"
    if len(answer.entries) == 1:
        return f"one sight gives no fix: add another{advice}"
    return (
        "no fix, since the lines of position cut at under 10 degrees or do not meet: check each "
        f"sight, or add one on another bearing{advice}"
    )


def values(answer: Answer) -> dict[str, Any]:
    line = answer.line
    return {
        "fix": answer.fix and _fix_values(answer.fix, answer),
        "line_of_position": line and line._asdict() | {"time": answer.t.iso()},
    }


def _lines(answer: Answer) -> Iterator[str]:
    for entry in answer.entries:
        if entry.note:
            yield f"Note on {entry}: {entry.note!r}"
    if not (place := answer.place()):
        return
    yield result(answer)
    fix = answer.fix
    if fix:
        major, minor, axis = fix.ellipse
        yield f"95% ellipse: {major:.1f} miles each way along {bearing(axis)}, {minor:.1f} across"
    elif answer.line:
        yield _direction(answer.line)
        if len(answer.entries) == 1:
            yield "One sight gives a line, not a fix."
    if answer.dr:
        course, miles = rhumb_line(*answer.dr, *place)
        doubt = ", which is too far to trust" if checks.is_far_from_dr(answer) else ""
        yield f"From the DR: {miles:.1f} miles towards {bearing(course)}{doubt}"
    else:
        yield "Not checked against a DR: a wrong zone or clock would not show. Give --at."
    if fix and fix.alternative:
        yield f"The sights also fit {position(fix.alternative.lat, fix.alternative.lon)}"
    if len(answer.entries) > (2 if fix else 1):
        for entry, miles in zip(answer.entries, answer.residuals_nm(), strict=True):
            label = "Left out as a blunder" if entry in answer.rejected else "Residual"
            yield f"{label}: {entry}, {toward_or_away(miles)}"


def _direction(line: Line) -> str:
    along = (line.azimuth + 90) % 180
    slope, shrink = abs(tan(radians(line.azimuth))), cos(radians(line.lat))
    if line.gives == "latitude":
        change = 10 * slope * shrink
        return f"That is at the DR's longitude. An error of 10′ there moves it by {change:.1f}′."
    if line.gives == "longitude":
        change = 10 / slope / shrink
        return f"That is at the DR's latitude. An error of 10′ there moves it by {change:.1f}′."
    return f"The line runs {bearing(along)} and {bearing(along + 180)}"


def _fix_values(fix: PositionFix, answer: Answer) -> dict[str, Any]:
    # The sights of a fix are copies, which share the almanac's entry with the log's.
    rejected = [sight.almanac for sight in fix.rejected]
    return {
        "lat": fix.lat,
        "lon": fix.lon,
        "time": fix.t.iso(),
        "ellipse": dict(zip(("major_nm", "minor_nm", "bearing"), fix.ellipse, strict=True)),
        "residuals_nm": fix.residuals_nm,
        "rejected_lines": [each.line for each in answer.entries if each.sight.almanac in rejected],
        "alternative": fix.alternative and _fix_values(fix.alternative, answer),
    }


def _zone_words(name: str) -> str:
    hours = zones.clocks(name).rule
    if isinstance(hours, str) or not hours:
        return name
    side = "ahead of" if hours > 0 else "behind"
    return f"{zones.name(hours)}, {abs(hours):g} h {side} UT (zone description {-hours:+g})"


def _wrapped(lines: Iterable[str]) -> str:
    return "\n".join(textwrap.fill(line, WIDTH, subsequent_indent="  ") for line in lines)
