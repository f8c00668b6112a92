"""Write the tables of both catalogues: `python -m skypoint_tools.generate.catalogue`.

With no option it writes all four as skypoint comes with them. With --stars or --no-stars it writes
only the two star tables, with nothing of Hipparcos in them.
"""

import sys
from argparse import ArgumentParser, Namespace
from collections.abc import Sequence
from pathlib import Path

from skypoint_tools import arguments, size_limits
from skypoint_tools.errors import UserError
from skypoint_tools.generate.star_list import ListedStar, read_star_list
from skypoint_tools.generate.star_tables import first_text, second_text
from skypoint_tools.output.files import replace_whole
from skypoint_tools.paths import LIBRARY

# Stars and deep-sky objects are in separate files because their licences differ.
FIRST_STARS, MESSIER = Path("bodies/data/_stars.py"), Path("bodies/data/_messier.py")
SECOND_STARS, DEEP_SKY = Path("atlas/_stars.py"), Path("atlas/_deep_sky.py")
# What rounds to 3.5.
FIRST_TO = 3.54


def tables() -> dict[Path, str]:
    """The text that each file comes with, by its path within the library."""
    from skypoint_tools.generate import deep_sky, hipparcos

    first, second = map(hipparcos.stars_of, (hipparcos.BRIGHT_STARS, hipparcos.FAINTER_STARS))
    others = {MESSIER: deep_sky.messier_text(), DEEP_SKY: deep_sky.atlas_text()}
    return star_tables(first, second, hipparcos.TERMS) | others


def star_tables(
    first: Sequence[ListedStar], second: Sequence[ListedStar], terms: str
) -> dict[Path, str]:
    return {FIRST_STARS: first_text(first, terms), SECOND_STARS: second_text(second, first, terms)}


def main(words: Sequence[str] | None = None) -> int:
    args = _parser().parse_args(words)
    try:
        if not (args.library / MESSIER).is_file():
            raise UserError(f"--library {args.library} is not a copy of the folder mpy/skypoint")
        texts = _own_tables(args) if args.stars or args.no_stars else tables()
        for path, text in texts.items():
            # A copy of the library may be without the second catalogue.
            if (args.library / path).parent.is_dir():
                replace_whole(args.library / path, text.encode("ascii"))
                print(f"Wrote {args.library / path}")
    except (UserError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    return 0


def _own_tables(args: Namespace) -> dict[Path, str]:
    if args.no_stars:
        return star_tables([], [], "There are none.")
    text = arguments.read_text(args.stars, size_limits.STAR_LIST)
    try:
        listed = read_star_list(text)
    except UserError as error:
        raise UserError(f"{args.stars}: {error}") from None
    kept = [star for star in listed if star.magnitude <= args.faintest]
    first = [star for star in kept if star.magnitude <= args.first_to]
    second = [star for star in kept if star.magnitude > args.first_to]
    # As it goes into a docstring, the credit is made safe for one.
    credit = args.credit.encode("unicode_escape").decode().replace('"', "'")
    texts = star_tables(first, second, credit)
    print(
        f"Of {len(listed)} stars, the first catalogue has {len(first)}, the second {len(second)}."
    )
    return texts


def _parser() -> ArgumentParser:
    parser = ArgumentParser(prog="python -m skypoint_tools.generate.catalogue", description=__doc__)
    source = parser.add_mutually_exclusive_group()
    source.add_argument("--stars", metavar="FILE", help="a CSV list with ra, dec and magnitude")
    source.add_argument("--no-stars", action="store_true", help="leave both star tables empty")
    add = parser.add_argument
    add(
        "--first-to",
        type=arguments.number,
        default=FIRST_TO,
        metavar="MAG",
        help=f"the list's faintest star to go in the first catalogue (default {FIRST_TO})",
    )
    add(
        "--faintest",
        type=arguments.number,
        default=30,
        metavar="MAG",
        help="the list's faintest star to keep (default: all)",
    )
    add(
        "--credit",
        default="From a list of the user's own, under its terms.",
        metavar="TEXT",
        help="the list's source and terms, to stand at the top of both tables",
    )
    add(
        "--library",
        type=Path,
        default=LIBRARY,
        metavar="DIR",
        help="the copy of mpy/skypoint to write into (default: the one in use)",
    )
    return parser


if __name__ == "__main__":
    sys.exit(main())
