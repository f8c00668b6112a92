"""Rise and set again, to be bundled with the rocky planets in place of the Moon."""

from field_menu import main_menu
from field_rising import RISING
from field_setup import SETUP

main_menu((RISING, SETUP))
