"""Eclipses, as a program apart."""

from field_eclipses import ECLIPSES
from field_menu import main_menu
from field_setup import SETUP

main_menu((ECLIPSES, SETUP))
