"""Where a body is and when it rises, as a program apart."""

from field_menu import main_menu
from field_rising import RISING
from field_setup import SETUP
from field_where import WHERE

main_menu((WHERE, RISING, SETUP))
