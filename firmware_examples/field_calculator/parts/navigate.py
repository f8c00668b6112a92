"""The navigator, as a program apart."""

from field_menu import main_menu
from field_navigator import sight_tools

main_menu(sight_tools(6))
