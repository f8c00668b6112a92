"""--elements: bodies whose orbits come from the user's files.

The flag names no format, so that a file's content can choose its reader.
"""

from argparse import ArgumentParser
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from functools import cache, cached_property
from pathlib import Path
from typing import TYPE_CHECKING

from skypoint import Instant
from skypoint.bodies.body import Body
from skypoint_tools import size_limits
from skypoint_tools.arguments.files import read_text
from skypoint_tools.errors import UserError
from skypoint_tools.output import warn

if TYPE_CHECKING:
    from skypoint import Satellite, SmallBody

_OPENING_CHARACTERS = 10000  # More than the longest header.
_OTHER_CHARACTERS = bytes(code for code in range(128) if not chr(code).isalnum())


def add_elements(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--elements",
        action="append",
        default=[],
        metavar="FILE",
        help="a file of orbits, whose objects you can then name as targets. It may hold "
        "comets and asteroids (Minor Planet Center lines) or, for `skypoint sky`, satellites "
        "(TLE or OMM). "
        "Repeat the option for more files",
    )


class OrbitFile:
    """A file that is read once, when it is first needed. A fault is a `UserError` that names it."""

    def __init__(self, path: str) -> None:
        self._path = path
        if path != "-":
            with suppress(OSError):  # A missing file is reported when it is needed.
                size_limits.ELEMENTS.check_file(Path(path).expanduser())

    def bodies(self) -> list[Body]:
        with naming_file(self._path):
            found: list[Body] = list(self._kind.read(self._text))
            if not found:
                raise ValueError("there are no elements in the file")
        return found

    def find(self, name: str) -> Body:
        """The body with a name or number. This parses the whole file."""
        with naming_file(self._path):
            return self._kind.find(self._text, name)

    def may_have(self, name: str) -> bool:
        """A quick test that rules out most runs of words that are not a name in the file."""
        # One word may be a number written another way, and JSON may escape any character.
        is_escaped = not name.isascii() or "\\u" in self._text
        return " " not in name or is_escaped or _letters_and_digits(name) in self._letters

    @cached_property
    def _text(self) -> str:
        return read_text(self._path, size_limits.ELEMENTS)

    @cached_property
    def _letters(self) -> bytes:
        return _letters_and_digits(self._text)

    @cached_property
    def _kind(self) -> "type[SmallBody] | type[Satellite]":
        # Imported here, so that a command with no --elements starts sooner.
        from skypoint import Satellite, SmallBody
        from skypoint.small_bodies._mpc import is_orbit

        opening = self._text[:_OPENING_CHARACTERS].splitlines()
        return SmallBody if any(map(is_orbit, opening)) else Satellite


class OrbitFiles:
    """The files of --elements. A name is taken from the first file that has it."""

    def __init__(self, paths: Sequence[str]) -> None:
        self._files = [OrbitFile(path) for path in paths]
        self.get = cache(self._get)

    def refusal(self, name: str) -> str:
        """Why no file gives a body for the name; empty if one does, or if there are no files."""
        reasons = []
        for file in self._files:
            try:
                file.find(name)
                return ""
            except UserError as reason:
                reasons.append(str(reason))
        return "; ".join(reasons)

    def _get(self, name: str) -> Body | None:
        for file in self._files:
            with suppress(UserError):
                if file.may_have(name):
                    return file.find(name)
        return None


def warn_if_stale(satellite: "Satellite", t: Instant) -> None:
    if satellite.is_stale(t):
        warn(
            f"the elements of {satellite.name} are stale, being {age_text(satellite, t)}: "
            "it may be minutes early or late, so get newer ones"
        )


def age_text(satellite: "Satellite", t: Instant) -> str:
    days = satellite.age_days(t)
    return f"{days:.1f} days old" if days >= 0 else f"from {-days:.1f} days later"


@contextmanager
def naming_file(path: Path | str) -> Iterator[None]:
    """Put the file's name before a reader's complaint."""
    try:
        yield
    except ValueError as error:
        raise UserError(f"{path}: {error}") from None


def _letters_and_digits(text: str) -> bytes:
    return text.upper().encode("ascii", "ignore").translate(None, _OTHER_CHARACTERS)
