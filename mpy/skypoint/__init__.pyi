"""The top-level names, for type checkers and editors. `__init__.py` loads each on first use."""

from skypoint.almanac.day_table import DayTable
from skypoint.almanac.events import events
from skypoint.almanac.next_event import next_event
from skypoint.almanac.phases import moon_phase, moon_phase_name, next_moon_phase
from skypoint.atlas.constellations import constellation, constellation_of_date
from skypoint.bodies.appearance import appearance
from skypoint.bodies.star import Star
from skypoint.clock.instant import Instant
from skypoint.clock.zone import Zone
from skypoint.navigation.fix import position_fix
from skypoint.navigation.magnetic import magnetic_declination
from skypoint.navigation.sight import Sight
from skypoint.phenomena.lunar_eclipses import lunar_eclipses
from skypoint.phenomena.solar_eclipses import solar_eclipses
from skypoint.satellites.passes import passes
from skypoint.satellites.satellite import Satellite
from skypoint.sky.lookup import find
from skypoint.sky.observer import Observer
from skypoint.sky.orientation import moon_tilt
from skypoint.sky.sunlight import panel_incidence
from skypoint.sky.tracker import Tracker
from skypoint.small_bodies.small_body import SmallBody

__all__ = [
    "DayTable",
    "Instant",
    "Observer",
    "Satellite",
    "Sight",
    "SmallBody",
    "Star",
    "Tracker",
    "Zone",
    "appearance",
    "constellation",
    "constellation_of_date",
    "events",
    "find",
    "lunar_eclipses",
    "magnetic_declination",
    "moon_phase",
    "moon_phase_name",
    "moon_tilt",
    "next_event",
    "next_moon_phase",
    "panel_incidence",
    "passes",
    "position_fix",
    "solar_eclipses",
]
