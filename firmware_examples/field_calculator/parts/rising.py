"""Rise, set and twilight, as a program apart."""

from field_menu import main_menu
from field_rising import RISING
from field_setup import SETUP

main_menu((RISING, SETUP))
