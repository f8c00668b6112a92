"""Separations, as a program apart. Triangles would not fit beside the planets."""

from field_angles import SEPARATIONS
from field_menu import main_menu, pick
from field_setup import SETUP

main_menu((("Angles", lambda: pick(*SEPARATIONS)), SETUP))
