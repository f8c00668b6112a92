"""--elements: bodies whose orbits come from the user's files.

The flag names no format, so that a file's content can choose its reader.
"""

from argparse import ArgumentParser
from collections.abc import Sequence

from skypoint.bodies.body import Body
from skypoint_tools.errors import UserError


def add_elements(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--elements",
        action="append",
        default=[],
        metavar="FILE",
        help="satellites, as TLE or OMM, to name as targets; may be given more than once",
    )


def body_in(paths: Sequence[str], name: str) -> Body:
    """The body of a name or number, from the first file that has it."""
    from skypoint_tools.commands.passes.elements import satellite_in

    refusals = []
    for path in paths:
        try:
            return satellite_in(path, name)
        except UserError as refusal:
            refusals.append(str(refusal))
    raise UserError("; ".join(refusals))


def bodies_in(paths: Sequence[str]) -> list[Body]:
    from skypoint_tools.commands.passes.elements import satellites_in

    return [body for path in paths for body in satellites_in(path)]
