"""Rise and set again, for a calculator that cannot hold the planets beside the Moon."""

from field_menu import main_menu
from field_rising import RISING
from field_setup import SETUP

main_menu((RISING, SETUP))
