"""Where is it, as a program apart."""

from field_menu import main_menu
from field_setup import SETUP
from field_where import WHERE

main_menu((WHERE, SETUP))
