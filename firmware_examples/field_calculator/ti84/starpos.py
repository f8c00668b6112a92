"""Where a star is: the airless altitude and azimuth of a J2000 place, precessed to the date."""

from field_menu import repeat
from field_questions import ask, ask_ra_dec
from field_screen import show_decimal
from field_setup import LATITUDE, LONGITUDE
from small_time import Moment, ask_moment

from skypoint.clock.sidereal import mean_sidereal_time
from skypoint.corrections.precession_1976 import precess_1976
from skypoint.frames.horizon import equatorial_to_horizon


def where() -> None:
    lat, lon, t = ask(*LATITUDE), ask(*LONGITUDE), ask_moment()
    ra, dec = ask_ra_dec(" J2000")
    ra, dec = precess_1976(ra, dec, Moment(0, 0), t)
    alt, az = equatorial_to_horizon(ra, dec, lat, mean_sidereal_time(t, lon))
    show_decimal("Alt", alt)
    show_decimal("Az", az)


repeat(where)
