"""Four topics that need no table of the Sun, Moon or planets, as a program apart."""

from field_convert import CONVERT
from field_menu import main_menu
from field_noon import NOON_FIX
from field_precess import PRECESS
from field_setup import SETUP
from field_sidereal import SIDEREAL

main_menu((CONVERT, PRECESS, SIDEREAL, NOON_FIX, SETUP))
