"""Hour angle and declination to and from altitude and azimuth."""

from field_menu import choose, repeat
from field_questions import ask, ask_angle, ask_hours
from field_screen import show_degrees, show_hours
from field_setup import LATITUDE

from skypoint.frames.horizon import horizon_to_hour, hour_to_horizon


def convert() -> None:
    lat = ask(*LATITUDE)
    if choose("Choose", ("To alt, az", "To HA, dec")):
        hour_angle, dec = horizon_to_hour(ask_angle("Alt"), ask_angle("Az", -360, 360), lat)
        show_hours("HA", hour_angle)
        show_degrees("Dec", dec)
    else:
        alt, az = hour_to_horizon(ask_hours("HA"), ask_angle("Dec"), lat)
        show_degrees("Alt", alt)
        show_degrees("Az", az)


repeat(convert)
