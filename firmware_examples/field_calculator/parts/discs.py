"""The discs of the Sun and the Moon, as a program apart."""

from field_discs import DISCS
from field_menu import main_menu
from field_setup import SETUP

main_menu((DISCS, SETUP))
