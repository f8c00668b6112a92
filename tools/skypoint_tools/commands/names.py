"""List the names that a target may have.

examples:
  skypoint names
  skypoint names galaxy
  skypoint names Ori
"""

from argparse import ArgumentParser, Namespace
from typing import Any

from skypoint import find
from skypoint.bodies.catalogue import CatalogueObject
from skypoint.sky.lookup import known_names
from skypoint_tools import arguments
from skypoint_tools.errors import UserError

Entry = dict[str, Any]

_KINDS = {"Sun": "star", "Moon": "moon"}


def add_arguments(parser: ArgumentParser) -> None:
    parser.add_argument(
        "words", nargs="*", metavar="WORD", help="list only those with this in a name or their kind"
    )
    arguments.add_format(parser, "an object")


def run(args: Namespace) -> None:
    entries = [entry for entry in _entries() if _has_all(entry, args.words)]
    if not entries:
        raise UserError(f"no name or kind has {' '.join(args.words)!r}: `skypoint names` lists all")
    if args.json:
        arguments.print_json(entries)
    elif args.csv:
        arguments.print_csv(entry | {"also": "; ".join(entry["also"])} for entry in entries)
    else:
        arguments.print_table(["Name", "Kind", ">Mag", "Also"], [*map(_cells, entries)])


def _entries() -> list[Entry]:
    """The solar system, and then the catalogue from bright to faint."""
    entries: dict[str, Entry] = {}
    for spelling in known_names():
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
