"""The apparent place of a mean place of date, by two-term nutation and circular aberration."""

from math import radians

from field_menu import repeat
from field_questions import ask, ask_ra_dec
from field_screen import show_ra_dec
from field_setup import DATE
from small_time import Moment

from skypoint.clock.calendar import day_number
from skypoint.corrections.two_term_nutation import two_term_arguments, two_term_nutation
from skypoint.frames.ecliptic import OBLIQUITY_J2000
from skypoint.geometry.rotations import rotate, rotation_x
from skypoint.geometry.vectors import lon_lat, unit

_EARTHS_SPEED = 0.0000994  # As a share of light's.


def apparent_place() -> None:
    t = Moment(day_number(*ask(*DATE)), 0)  # Half a day changes the result by 0.2″.
    in_lon, in_obliquity = two_term_nutation(t)
    # The obliquity is undone on the way back, so that of any century will do.
    x, y, z = rotate(rotation_x(OBLIQUITY_J2000), unit(*ask_ra_dec(" mean")))
    # Both shifts are added to the vector: the library's `aberrate_ecliptic` would take 2 KB more.
    ahead_x, ahead_y, _ = unit(two_term_arguments(t)[0] - 90, 0)
    turn = radians(in_lon)
    seen = x - y * turn + _EARTHS_SPEED * ahead_x, y + x * turn + _EARTHS_SPEED * ahead_y, z
    show_ra_dec(*lon_lat(rotate(rotation_x(-OBLIQUITY_J2000 - in_obliquity), seen)))


repeat(apparent_place)
