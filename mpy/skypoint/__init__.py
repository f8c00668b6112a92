"""Positional astronomy for MicroPython, to an arcsecond in 32-bit floats."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.almanac.events import events as events
    from skypoint.bodies.star import Star as Star
    from skypoint.clock.instant import Instant as Instant
    from skypoint.navigation.fix import position_fix as position_fix
    from skypoint.navigation.magnetic import magnetic_declination as magnetic_declination
    from skypoint.navigation.sight import Sight as Sight
    from skypoint.satellites.passes import passes as passes
    from skypoint.satellites.satellite import Satellite as Satellite
    from skypoint.sky.lookup import find as find
    from skypoint.sky.observer import Observer as Observer
    from skypoint.sky.tracker import Tracker as Tracker

_HOMES = {
    "Instant": "skypoint.clock.instant",
    "Star": "skypoint.bodies.star",
    "Observer": "skypoint.sky.observer",
    "find": "skypoint.sky.lookup",
    "Tracker": "skypoint.sky.tracker",
    "events": "skypoint.almanac.events",
    "Satellite": "skypoint.satellites.satellite",
    "passes": "skypoint.satellites.passes",
    "Sight": "skypoint.navigation.sight",
    "position_fix": "skypoint.navigation.fix",
    "magnetic_declination": "skypoint.navigation.magnetic",
}


def __getattr__(name: str) -> object:
    # Loading on first use means that importing one small module costs only that module.
    if name not in _HOMES:
        raise AttributeError("module 'skypoint' has no attribute %r" % name)
    return getattr(__import__(_HOMES[name], None, None, (name,)), name)
