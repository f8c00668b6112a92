"""Sunrise, sunset and twilight, before and after the date's noon."""

from field_menu import repeat
from field_questions import ask
from field_rising import NO_TIME, TWILIGHTS
from field_screen import clock, show
from field_setup import DATE, LATITUDE, LONGITUDE, ZONE
from small_sun import sun_at

from skypoint.almanac.rising import crossing_hour_angle
from skypoint.geometry.angles import wrap180

_UPPER_LIMB = -50 / 60


def sunrise() -> None:
    lat, lon, offset, day = ask(*LATITUDE), ask(*LONGITUDE), ask(*ZONE), ask(*DATE)
    noon = 12 - offset - wrap180(sun_at(day, 12 - offset)[0] + lon) / 15

    def crossing(altitude: float, side: int) -> str:
        half = 0
        for _ in range(3):  # Each pass takes the declination at a better time.
            dec = sun_at(day, noon + side * half / 15)[1]
            half = crossing_hour_angle(dec, lat, altitude)
        return clock((noon + side * half / 15 + offset) % 24) if 0 < half < 180 else NO_TIME

    show("Noon", clock(noon + offset))
    for name, altitude in (("Sun", _UPPER_LIMB),) + TWILIGHTS:
        show(name, crossing(altitude, -1) + " " + crossing(altitude, 1))


repeat(sunrise)
