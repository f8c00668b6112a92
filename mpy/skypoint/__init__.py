"""Positional astronomy for MicroPython, to an arcsecond in 32-bit floats."""

# Each line is a module and its names, as in __init__.pyi. A dict would take twice the heap.
_HOMES = """
clock.instant: Instant,
clock.zone: Zone,
bodies.appearance: appearance,
bodies.star: Star,
sky.lookup: find,
sky.observer: Observer,
sky.orientation: moon_tilt,
sky.sunlight: panel_incidence,
sky.tracker: Tracker,
almanac.day_table: DayTable,
almanac.events: events,
almanac.next_event: next_event,
almanac.phases: moon_phase, moon_phase_name, next_moon_phase,
atlas.constellations: constellation, constellation_of_date,
phenomena.lunar_eclipses: lunar_eclipses,
phenomena.solar_eclipses: solar_eclipses,
small_bodies.small_body: SmallBody,
satellites.passes: passes,
satellites.satellite: Satellite,
navigation.fix: position_fix,
navigation.magnetic: magnetic_declination,
navigation.sight: Sight,
"""


def __getattr__(name: str) -> object:
    # Loading on first use means that importing one small module costs only that module.
    if name == "__all__":
        return [word[:-1] for word in _HOMES.split() if word.endswith(",")]
    at = _HOMES.find(" %s," % name)
    if at < 0:
        raise AttributeError("module 'skypoint' has no attribute %r" % name)
    home = _HOMES[_HOMES.rfind("\n", 0, at) + 1 : _HOMES.rfind(":", 0, at)]
    try:
        return getattr(__import__("skypoint." + home, None, None, (name,)), name)
    except ImportError as error:
        raise ImportError("%s is not installed (%s): see skypoint deploy --parts" % (name, error))
