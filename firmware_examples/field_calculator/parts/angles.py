"""Separations and spherical triangles, as a program apart."""

from field_angles import ANGLES
from field_menu import main_menu
from field_setup import SETUP

main_menu((ANGLES, SETUP))
