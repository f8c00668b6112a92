"""List the objects that you can name as targets.

examples:
  skypoint names            the solar system and the first catalogue
  skypoint names galaxy     only the galaxies
  skypoint names Ori --all  names that contain Ori, from both catalogues
"""

from argparse import ArgumentParser, Namespace
from collections.abc import Iterable
from typing import Any

from skypoint import find
from skypoint.atlas.catalogue import atlas_names
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.sky.lookup import known_names
from skypoint_tools import arguments, output
from skypoint_tools.errors import UserError

Entry = dict[str, Any]

_KINDS = {"Sun": "star", "Moon": "moon"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "words",
        nargs="*",
        metavar="WORD",
        help="list only the objects whose name or kind contains this word",
    )
    parser.add_argument(
        "--all",
        action="store_true",
        help="include the second catalogue, which has fainter objects. Without --all, it is "
        "searched only when the first catalogue has no match",
    )
    arguments.add_format(parser, "each object")


def run(args: Namespace) -> None:
    entries = [] if args.all else _matching(known_names(), args.words)
    entries = entries or _matching([*known_names(), *atlas_names()], args.words)
    if not entries:
        raise UserError(f"no name or kind has {' '.join(args.words)!r}: see `skypoint names --all`")
    if args.json:
        output.print_json(entries)
    elif args.csv:
        output.print_csv(entry | {"also": "; ".join(entry["also"])} for entry in entries)
    else:
        output.print_table(["Name", "Kind", ">Mag", "Also"], [*map(_cells, entries)])


def _matching(spellings: Iterable[str], words: list[str]) -> list[Entry]:
    return [entry for entry in _entries(spellings) if _has_all(entry, words)]


def _entries(spellings: Iterable[str]) -> list[Entry]:
    """An entry for each body, in the order of its first spelling."""
    entries: dict[str, Entry] = {}
    for spelling in spellings:
        body = find(spelling)
        if isinstance(body, CatalogueObject):
            kind, magnitude = body.kind, body.magnitude
        else:
            kind, magnitude = _KINDS.get(body.name, "planet"), None
        entry = {"name": body.name, "kind": kind, "magnitude": magnitude, "also": []}
        also = entries.setdefault(body.name, entry)["also"]
        if spelling not in (body.name, *also):
            also.append(spelling)
    return list(entries.values())


def _has_all(entry: Entry, words: list[str]) -> bool:
    text = " ".join([entry["name"], entry["kind"], *entry["also"]]).lower()
    return all(word.lower() in text for word in words)


def _cells(entry: Entry) -> list[str]:
    magnitude = "" if entry["magnitude"] is None else f"{entry['magnitude']:z.1f}"
    return [entry["name"], entry["kind"], magnitude, ", ".join(entry["also"])]
