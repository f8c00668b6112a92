"""Mean sidereal time, here and at Greenwich."""

from field_menu import repeat
from field_questions import ask
from field_screen import show_hours
from field_setup import LONGITUDE
from small_time import ask_moment

from skypoint.clock.sidereal import mean_sidereal_time


def sidereal_time() -> None:
    lon, t = ask(*LONGITUDE), ask_moment()
    show_hours("LMST", mean_sidereal_time(t, lon))
    show_hours("GMST", mean_sidereal_time(t))


repeat(sidereal_time)
