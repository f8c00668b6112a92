"""The noon fix, as a program apart."""

from field_menu import main_menu
from field_noon import NOON_FIX
from field_setup import SETUP

main_menu((NOON_FIX, SETUP))
