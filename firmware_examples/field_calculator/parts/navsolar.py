"""The navigator again, for a calculator that cannot hold the planets beside the stars."""

from field_menu import main_menu
from field_navigator import sight_tools

main_menu(sight_tools(6))
