"""Mean and true solar time, the equation of time and the analemma. Longitudes are east, in degrees.

The true Sun is the small Sun, which gives the equation of time to 0.5 s over 1900–2100.
"""

from skypoint._shared.checks import check_range, check_whole, is_zone
from skypoint.bodies.small_sun import SmallSunPlace
from skypoint.clock.instant import Instant
from skypoint.frames.horizon import hour_to_horizon
from skypoint.geometry.angles import wrap180, wrap360

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator, Zone


def mean_solar_hours(t: Instant, lon: float) -> float:
    """Local mean time, in hours from midnight."""
    check_range("lon", lon, -360, 360)
    return wrap360(360 * t.ut1()[1] + (180 + lon)) / 15


def true_solar_hours(t: Instant, lon: float) -> float:
    """The time that a sundial shows, in hours from midnight."""
    check_range("lon", lon, -360, 360)
    return wrap360(SmallSunPlace(t).gha + (180 + lon)) / 15


def equation_of_time_minutes(t: Instant) -> float:
    """True less mean solar time: positive when a sundial is ahead of the clock."""
    return 4 * wrap180(SmallSunPlace(t).gha - 360 * t.ut1()[1])


def mean_noon_hours(lon: float, zone_hours: "float | Zone" = 0, t: Instant | None = None) -> float:
    """The zone time of local mean noon. True noon is earlier by the equation of time.

    A `Zone` needs an instant `t` as well, to tell whether it is on summer time.
    """
    if is_zone(zone_hours):
        if t is None:
            raise ValueError("t must be given with a Zone, for its summer time")
        zone_hours = zone_hours.utc_offset(t)
    check_range("lon", lon, -360, 360)
    check_range("zone_hours", zone_hours, -18, 18)
    return wrap360(180 + 15 * zone_hours - lon) / 15


def analemma(
    lat: float, lon: float, start: Instant, step_days: int = 7
) -> "Iterator[tuple[Instant, float, float]]":
    """(instant, alt, az) of the unrefracted Sun at one time of day, every few days for a year."""
    check_range("lon", lon, -360, 360)
    for day in range(0, 366, check_whole("step_days", step_days, 1, 365)):
        t = start + day * 86400
        sun = SmallSunPlace(t)
        alt, az = hour_to_horizon(sun.gha + lon, sun.dec, lat)
        yield t, alt, az
