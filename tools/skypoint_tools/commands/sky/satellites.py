"""What `skypoint sky` does for satellites, which may be stale, in shadow or out of reach."""

from collections.abc import Sequence

from skypoint import Instant, Observer
from skypoint._shared.constants import STANDARD_ALTITUDE
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint.satellites.passes import passes
from skypoint.satellites.satellite import Satellite
from skypoint_tools import output
from skypoint_tools.arguments.clocks import DAY_S
from skypoint_tools.arguments.orbit_files import warn_if_stale
from skypoint_tools.commands.sky.remarks import time_ahead
from skypoint_tools.errors import UserError

_DAYS_SEARCHED = 3


def above_horizon(observer: Observer, bodies: Sequence[Body], t: Instant) -> list[Body]:
    """Those above the horizon, highest first. One that cannot be followed stops no other."""
    altitudes, refusals = {}, []
    for body in bodies:
        try:
            altitudes[body] = observer.look(body, t).alt
        except ValueError as refusal:
            refusals.append(str(refusal))
    if not altitudes:
        raise UserError(refusals[0])
    if refusals:
        output.warn(f"{len(refusals)} of {len(bodies)} are left out; the first: {refusals[0]}")
    return sorted(
        (body for body in altitudes if altitudes[body] >= 0), key=lambda body: -altitudes[body]
    )


def warn_if_any_stale(bodies: Sequence[Body], t: Instant) -> None:
    if satellites := [body for body in bodies if isinstance(body, Satellite)]:
        warn_if_stale(max(satellites, key=lambda each: abs(each.age_days(t))), t)


def remarks(observer: Observer, satellite: Satellite, t: Instant, zone: Zone) -> list[str]:
    """Whether one that is up is lit, or when one that is down will rise."""
    if observer.look(satellite, t).alt >= 0:
        light = "sunlit" if satellite.is_sunlit(t) else "in the Earth's shadow"
        return [f"{satellite.name} is {light}."]
    days = min(_DAYS_SEARCHED, satellite.max_age_days - satellite.age_days(t))
    try:
        end = t + int(days * DAY_S)
        coming = next(passes(observer, satellite, t, end, STANDARD_ALTITUDE), None)
    except ValueError as decay:
        return [f"{decay}."]
    if coming is None:
        return [f"{satellite.name} does not rise within {days:.2g} days."]
    when, top = time_ahead(coming.rise, t, zone), max(coming.peak_alt, 0)
    return [f"{satellite.name} rises {when}, and climbs to {top:.0f}°."]
