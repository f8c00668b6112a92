"""The pocket almanac: buttons and bytes in, drawing calls out, and no hardware."""

# What to load first. A small stack holds only so many imports within imports, and a page would
# reach these too deep. They stay loaded, and nearly every page uses them.
# ruff: noqa: F401
# pyright: reportUnusedImport=false
from skypoint._gadget.whereabouts import Whereabouts as _Whereabouts
from skypoint.bodies.sun import Sun as _Sun
