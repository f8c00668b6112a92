"""Satellites from a file that the user names."""

from pathlib import Path

from skypoint import Instant
from skypoint.satellites.satellite import Satellite
from skypoint_tools import arguments, output
from skypoint_tools.arguments.orbit_files import naming


def satellite_in(path: Path | str, name: str | None = None) -> Satellite:
    """The one with a name or number, or else the only one."""
    with naming(path):
        return Satellite.find(arguments.read_text(path), name)


def warn_if_stale(satellite: Satellite, t: Instant) -> None:
    if satellite.is_stale(t):
        output.warn(
            f"the elements of {satellite.name} are stale, being {age(satellite, t)}: "
            "it may be minutes early or late, so get newer ones"
        )


def age(satellite: Satellite, t: Instant) -> str:
    days = satellite.age_days(t)
    return f"{days:.1f} days old" if days >= 0 else f"from {-days:.1f} days later"
