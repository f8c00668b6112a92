"""Positional astronomy for MicroPython, to an arcsecond in 32-bit floats."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.almanac.day_table import DayTable as DayTable
    from skypoint.almanac.events import events as events
    from skypoint.almanac.next_event import next_event as next_event
    from skypoint.almanac.phases import moon_phase as moon_phase
    from skypoint.almanac.phases import moon_phase_name as moon_phase_name
    from skypoint.almanac.phases import next_moon_phase as next_moon_phase
    from skypoint.atlas.constellations import constellation as constellation
    from skypoint.atlas.constellations import constellation_of_date as constellation_of_date
    from skypoint.bodies.appearance import appearance as appearance
    from skypoint.bodies.star import Star as Star
    from skypoint.clock.instant import Instant as Instant
    from skypoint.clock.zone import Zone as Zone
    from skypoint.navigation.fix import position_fix as position_fix
    from skypoint.navigation.magnetic import magnetic_declination as magnetic_declination
    from skypoint.navigation.sight import Sight as Sight
    from skypoint.phenomena.lunar_eclipses import lunar_eclipses as lunar_eclipses
    from skypoint.phenomena.solar_eclipses import solar_eclipses as solar_eclipses
    from skypoint.satellites.passes import passes as passes
    from skypoint.satellites.satellite import Satellite as Satellite
    from skypoint.sky.lookup import find as find
    from skypoint.sky.observer import Observer as Observer
    from skypoint.sky.orientation import moon_tilt as moon_tilt
    from skypoint.sky.sunlight import panel_incidence as panel_incidence
    from skypoint.sky.tracker import Tracker as Tracker
    from skypoint.small_bodies.small_body import SmallBody as SmallBody

_HOMES = {
    "Instant": "skypoint.clock.instant",
    "Star": "skypoint.bodies.star",
    "Observer": "skypoint.sky.observer",
    "find": "skypoint.sky.lookup",
    "Tracker": "skypoint.sky.tracker",
    "events": "skypoint.almanac.events",
    "Zone": "skypoint.clock.zone",
    "DayTable": "skypoint.almanac.day_table",
    "appearance": "skypoint.bodies.appearance",
    "moon_phase": "skypoint.almanac.phases",
    "moon_phase_name": "skypoint.almanac.phases",
    "next_moon_phase": "skypoint.almanac.phases",
    "next_event": "skypoint.almanac.next_event",
    "moon_tilt": "skypoint.sky.orientation",
    "panel_incidence": "skypoint.sky.sunlight",
    "constellation": "skypoint.atlas.constellations",
    "constellation_of_date": "skypoint.atlas.constellations",
    "Satellite": "skypoint.satellites.satellite",
    "passes": "skypoint.satellites.passes",
    "solar_eclipses": "skypoint.phenomena.solar_eclipses",
    "lunar_eclipses": "skypoint.phenomena.lunar_eclipses",
    "SmallBody": "skypoint.small_bodies.small_body",
    "Sight": "skypoint.navigation.sight",
    "position_fix": "skypoint.navigation.fix",
    "magnetic_declination": "skypoint.navigation.magnetic",
}


def __getattr__(name: str) -> object:
    # Loading on first use means that importing one small module costs only that module.
    if name == "__all__":
        return list(_HOMES)
    if name not in _HOMES:
        raise AttributeError("module 'skypoint' has no attribute %r" % name)
    try:
        return getattr(__import__(_HOMES[name], None, None, (name,)), name)
    except ImportError as error:
        raise ImportError("%s is not installed (%s): see skypoint deploy --parts" % (name, error))
