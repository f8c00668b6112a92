"""--elements: bodies whose orbits come from the user's files.

The flag names no format, so that a file's content can choose its reader.
"""

from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from skypoint import Instant, Satellite, SmallBody
from skypoint.bodies.body import Body
from skypoint.small_bodies._mpc import is_orbit
from skypoint_tools.arguments.files import read_text
from skypoint_tools.errors import UserError
from skypoint_tools.output import warn

_OPENING_CHARACTERS = 10000  # More than the longest header.


def add_elements(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--elements",
        action="append",
        default=[],
        metavar="FILE",
        help="satellites, as TLE or OMM, or comets and asteroids, as Minor Planet Center lines, "
        "to name as targets; may be given more than once",
    )


def body_in(paths: Sequence[str], name: str) -> Body:
    """The body of a name or number, from the first file that has it."""
    refusals = []
    for path in paths:
        try:
            with naming(path):
                text = read_text(path)
                return _reader(text).find(text, name)
        except UserError as refusal:
            refusals.append(str(refusal))
    raise UserError("; ".join(refusals))


def bodies_in(paths: Sequence[str]) -> list[Body]:
    bodies = []
    for path in paths:
        with naming(path):
            text = read_text(path)
            found = list(_reader(text).read(text))
            if not found:
                raise ValueError("there are no elements in the file")
        bodies += found
    return bodies


def warn_if_stale(satellite: Satellite, t: Instant) -> None:
    if satellite.is_stale(t):
        warn(
            f"the elements of {satellite.name} are stale, being {age_text(satellite, t)}: "
            "it may be minutes early or late, so get newer ones"
        )


def age_text(satellite: Satellite, t: Instant) -> str:
    days = satellite.age_days(t)
    return f"{days:.1f} days old" if days >= 0 else f"from {-days:.1f} days later"


@contextmanager
def naming(path: Path | str) -> Iterator[None]:
    """Put the file's name before a reader's complaint."""
    try:
        yield
    except ValueError as error:
        raise UserError(f"{path}: {error}") from None


def _reader(text: str) -> Any:
    return SmallBody if any(map(is_orbit, text[:_OPENING_CHARACTERS].splitlines())) else Satellite
