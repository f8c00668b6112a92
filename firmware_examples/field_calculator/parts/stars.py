"""Where is it again, for a calculator that cannot hold the stars beside the planets."""

from field_menu import main_menu
from field_setup import SETUP
from field_where import WHERE

main_menu((WHERE, SETUP))
