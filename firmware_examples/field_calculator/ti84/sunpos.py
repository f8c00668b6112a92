"""Where the Sun is: its airless altitude and azimuth."""

from field_menu import repeat
from field_questions import ask
from field_screen import show_decimal
from field_setup import LATITUDE, LONGITUDE
from small_time import ask_ut

from skypoint.bodies.small_sun_horizon import small_sun_alt_az


def where() -> None:
    lat, lon = ask(*LATITUDE), ask(*LONGITUDE)
    (year, month, day), hours = ask_ut()
    alt, az = small_sun_alt_az(lat, lon, year, month, day, hours)
    show_decimal("Alt", alt)
    show_decimal("Az", az)


repeat(where)
