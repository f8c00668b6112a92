"""What `skypoint sky` says beside the angles: whether it is light, and when things will rise."""

from skypoint import Instant, Observer, Star, events, find
from skypoint._shared.constants import SUNRISE_ALTITUDE
from skypoint.bodies.body import Body
from skypoint.clock.zone import Zone
from skypoint_tools import output
from skypoint_tools.arguments.clocks import DAY_S

_TWILIGHT_ALTITUDE = -12


def daylight(observer: Observer, t: Instant, zone: Zone) -> list[str]:
    """A sentence if the sky is too bright for stars."""
    sun = find("sun")
    try:
        alt = Observer(observer.lat, observer.lon, pressure_hpa=0).look(sun, t, 60).alt
        if alt > SUNRISE_ALTITUDE:
            _, sunset = _next_crossing(observer, sun, t, 366)
            return [f"It is daylight: the Sun sets {time_ahead(sunset or t, t, zone)}."]
    except ValueError:  # The search ran past the years that the Sun is known for.
        return []
    if alt > _TWILIGHT_ALTITUDE:
        return [f"It is twilight: the Sun is {-alt:.0f}° below the horizon."]
    return []


def rising(observer: Observer, body: Body, t: Instant, zone: Zone) -> list[str]:
    """A sentence on when a body that is down will be up."""
    # A star does the same every day, but near a pole the Sun or a planet may be down for months.
    is_fixed = isinstance(body, Star)
    try:
        kind, when = _next_crossing(observer, body, t, 2 if is_fixed else 366)
    except ValueError:
        return []
    if when is None:
        return [f"{body.name} {'never rises here' if is_fixed else 'does not rise for a year'}."]
    if kind == "set":
        return [f"{body.name} is on the horizon, and sets {time_ahead(when, t, zone)}."]
    return [f"{body.name} rises {time_ahead(when, t, zone)}."]


def _next_crossing(
    observer: Observer, body: Body, t: Instant, days: int
) -> tuple[str, Instant | None]:
    crossings = (e for e in events(observer, body, t, t + days * DAY_S) if e[0] != "transit")
    return next(crossings, ("", None))


def time_ahead(then: Instant, now: Instant, zone: Zone) -> str:
    """Such as `at 20:04, in 5 h 34 min`."""
    day, today = output.clock_date(then, zone), output.clock_date(now, zone, seconds=True)
    text = f"at {output.clock(then, zone)}" + (f" on {day}" if day != today else "")
    hours, minutes = divmod(round((then - now) / 60), 60)
    if hours >= 24:
        return text
    return f"{text}, in {hours} h {minutes} min" if hours else f"{text}, in {minutes} min"
