"""What to type in place of a command or an option that does not exist."""

import shlex
from collections.abc import Sequence
from difflib import get_close_matches
from itertools import takewhile

from skypoint_tools.arguments import read_targets
from skypoint_tools.errors import UserError

_SUBJECTS = {
    "almanac": "sunrise sunset moonrise moonset rise set twilight dawn dusk phase phases today",
    "events": "eclipse eclipses conjunction conjunctions seasons solstice equinox",
    "passes FILE": "iss satellite satellites",
    "sky": "planets stars up where now chart",
    "deploy": "install flash",
    "--version": "version",
}
# The first of these that the command has is suggested.
_OTHER_OPTIONS = {
    "--at": "--place --location --city --site --where --lat --lon --latitude --longitude",
    "--tz": "--zone --timezone",
    "--date": "--day --month --year",
    "--time": "--when --start --date --day",
}


def for_command(argv: Sequence[str], commands: Sequence[str]) -> str:
    """The message for a command line whose first word is no command."""
    word = argv[0].lower()
    problem = f"{argv[0]!r} is not a command"
    if _are_targets(list(takewhile(lambda each: not each.startswith("-"), argv))):
        rest = shlex.join(argv)
        return (
            f"{problem}: type `skypoint sky {rest}` for where it is, or "
            f"`skypoint almanac {rest}` for when it rises and sets"
        )
    meant = [command for command, subjects in _SUBJECTS.items() if word in subjects.split()]
    if meant := meant or get_close_matches(word, commands, 1):
        return f"{problem}: did you mean `skypoint {meant[0]}`?"
    return f"{problem}: choose from {', '.join(commands)}"


def for_options(unknown: Sequence[str], options: Sequence[str]) -> str:
    """The message for words that a command with these options did not take."""
    problem = f"unrecognized arguments: {' '.join(unknown)}"
    typed = next((word.partition("=")[0] for word in unknown if word.startswith("--")), None)
    if typed is None:
        return problem
    others = [name for name, aliases in _OTHER_OPTIONS.items() if typed in aliases.split()]
    # Compared without their dashes, or --date would look like --at.
    words = [name[2:] for name in options if name.startswith("--")]
    meant = (
        [name for name in others if name in options][:1]
        or [name for name in options if name.startswith(typed)]
        or [f"--{word}" for word in get_close_matches(typed[2:], words, 1, cutoff=0.7)]
    )
    return f"{problem}: did you mean {' or '.join(meant)}?" if meant else problem


def _are_targets(words: list[str]) -> bool:
    try:
        read_targets(words, [])
    except (UserError, ValueError):
        return False
    return True
