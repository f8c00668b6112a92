"""Targets as people type them: names, quoted or not, and J2000 positions."""

import re
from argparse import ArgumentParser
from collections.abc import Sequence
from contextlib import suppress
from itertools import takewhile
from typing import NamedTuple

from skypoint import Star, find
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import find_in_catalogue
from skypoint.geometry.parsing import parse_ra_dec
from skypoint.geometry.sexagesimal import format_dms, format_hms
from skypoint.sky.lookup import known_names
from skypoint_tools.arguments.orbit_files import OrbitFiles
from skypoint_tools.errors import UserError

_MOST_WORDS = 8  # As in RA 18 10 33.9 Dec -28 31 52.
_POSITION_OPENING = re.compile(r"\s*(RA\b[ :=]*)?\d", re.IGNORECASE)
_SATELLITES = ("iss", "spacestation", "thespacestation", "hubble", "hst", "tiangong", "starlink")
# Any lower, and `iss` would pass for a slip in typing `Meissa`.
_LEAST_LIKENESS = 0.75


class Target(NamedTuple):
    """A body; for a position, how it was read; and whether it came from --elements."""

    body: Body
    reading: str = ""
    is_from_file: bool = False


def add_targets(parser: ArgumentParser) -> None:
    parser.add_argument(
        "targets",
        nargs="*",
        metavar="TARGET",
        help="a name such as mars, vega, alpha Ori or M31 (see `skypoint names`), or a J2000 "
        "position as RA,DEC. The RA is in hours if you write it like 5:35 or 5.58h. A plain "
        "number is in degrees",
    )


def read_targets(words: Sequence[str], elements: Sequence[str] = ()) -> list[Target]:
    """The targets on a command line, where a name or a position may be several words.

    A name is looked for in the first catalogue, the files of `elements`, and then the second.
    """
    files = OrbitFiles(elements)
    alone = [_built_in(word, files) for word in words]
    if all(alone):
        return [target for target in alone if target]
    found, start = [], 0
    while start < len(words):
        target, count = _longest_target(words[start : start + _MOST_WORDS], files)
        if target is None:
            text = " ".join(takewhile(lambda word: not _built_in(word), words[start:]))
            raise UserError(files.refusal(text) or _refusal(text))
        found.append(target)
        start += count
    return found


def body(name: str) -> Body:
    """The named body, or an error that suggests near matches."""
    try:
        return find(name)
    except ValueError:
        raise UserError(f"unknown target {name!r}: {_advice(name)}") from None


def _longest_target(words: Sequence[str], files: OrbitFiles) -> tuple[Target | None, int]:
    """The target that the most words make, from the first word on, and how many words that is."""
    first = _built_in(words[0])
    if first and first.reading:
        return first, 1
    for count in range(len(words), 0, -1):
        text = " ".join(words[:count])
        if target := _built_in(text, files) or _from_files(text, files):
            return target, count
    return None, 0


def _built_in(text: str, files: OrbitFiles | None = None) -> Target | None:
    """A position, or a body that `find` knows. A faint star gives way to a body in the files."""
    with suppress(ValueError):
        if _POSITION_OPENING.match(text):
            ra, dec = parse_ra_dec(text)
            return Target(Star(ra, dec, name=text.strip()), _reading(text.strip(), ra, dec))
    try:
        found = find(text)
    except ValueError:
        return None
    if files and isinstance(found, Star) and not find_in_catalogue(text):
        return _from_files(text, files) or Target(found)  # Atlas is a star and a comet.
    return Target(found)


def _from_files(text: str, files: OrbitFiles) -> Target | None:
    found = files.get(text)
    return Target(found, is_from_file=True) if found else None


def _reading(text: str, ra: float, dec: float) -> str:
    hours, degrees = format_hms(ra, 1, "hms"), format_dms(dec, 0, True, "°'\"")
    reading = f"{text} is RA {hours} ({ra:.4f}°), Dec {degrees}, J2000."
    first_number = re.findall(r"\d+(?:\.\d+)?", text)[0]
    if 0 < ra == float(first_number) < 24:
        reading += f"\nThat RA is in degrees; for hours, type {first_number}h."
    return reading


def _refusal(text: str) -> str:
    if re.fullmatch(r"\d\d?(:\d\d)? ?[ap]m|\d\d?:\d\d(:\d\d)?", text, re.IGNORECASE):
        return f"{text!r} is no target: put the whole of --time in quotes, or add a DEC"
    if _POSITION_OPENING.match(text):
        try:
            parse_ra_dec(text)
        except ValueError as error:
            return f"target {text!r}: {error}"
    return f"unknown target {text!r}: {_advice(text)}"


def _advice(name: str) -> str:
    # Imported here, so that a name that is spelt well does not wait for them.
    from difflib import get_close_matches

    from skypoint.atlas.catalogue import atlas_names

    typed = name.strip().lower()
    if typed.replace(" ", "") in _SATELLITES:
        return "a satellite needs its elements: use `passes FILE` or `sky --elements FILE`"
    spellings = {known.lower(): known for known in (*known_names(), *atlas_names())}
    near = [known for known in spellings if len(typed) > 3 and known.startswith(typed + " ")][:3]
    near = near or get_close_matches(typed, spellings, cutoff=_LEAST_LIKENESS)
    if near:
        return f"did you mean {' or '.join(spellings[known] for known in near)}?"
    return "give a name that `skypoint names` lists, or a J2000 RA,DEC"
