"""The three topics that need the planets, as a program apart."""

from field_angles import ANGLES
from field_menu import main_menu
from field_rising import RISING
from field_setup import SETUP
from field_where import WHERE

main_menu((WHERE, RISING, ANGLES, SETUP))
