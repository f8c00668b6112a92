"""Satellites from a file that the user names."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from skypoint import Instant
from skypoint.satellites.satellite import Satellite
from skypoint_tools import arguments
from skypoint_tools.errors import UserError


def satellite_in(path: Path | str, name: str | None = None) -> Satellite:
    """The one with a name or number, or else the only one."""
    with _naming(path):
        return Satellite.find(arguments.read_text(path), name)


def satellites_in(path: Path | str) -> list[Satellite]:
    with _naming(path):
        found = list(Satellite.read(arguments.read_text(path)))
    if not found:
        raise UserError(f"{path}: there are no elements in the file")
    return found


def warn_if_stale(satellite: Satellite, t: Instant) -> None:
    if satellite.is_stale(t):
        arguments.warn(
            f"the elements of {satellite.name} are stale, being {age(satellite, t)}: "
            "it may be minutes early or late, so get newer ones"
        )


def age(satellite: Satellite, t: Instant) -> str:
    days = satellite.age_days(t)
    return f"{days:.1f} days old" if days >= 0 else f"from {-days:.1f} days later"


@contextmanager
def _naming(path: Path | str) -> Iterator[None]:
    try:
        yield
    except ValueError as error:
        raise UserError(f"{path}: {error}") from None
