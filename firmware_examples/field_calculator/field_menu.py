"""Menus. An entry is a name, of 8 characters at most in a long menu, and what it runs."""

from field_questions import Back, answers, ask_choice, until_right
from field_screen import pause, say

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, Sequence

    Entry = tuple[str, Callable[[], None]]


def offer(names: "Sequence[str]", zero: str = "") -> None:
    """List names from 1, then one for 0, in two columns if one would be too tall."""
    cells = ["%d %s" % (i + 1, name) for i, name in enumerate(names)]
    if zero:
        cells.append("0 " + zero)
    while len(names) > 4 and len(cells) > 1:
        print("%-11s%s" % (cells.pop(0), cells.pop(0)))
    for cell in cells:
        print(cell)


def choose(question: str, names: "Sequence[str]", zero: str = "") -> int:
    """The index of the name chosen, or -1 for the choice numbered 0."""
    offer(names, zero)
    return ask_choice(question, 0 if zero else 1, len(names)) - 1


def pick(*entries: "Entry") -> None:
    """Run one of a topic's tools."""
    # Menus share this question, and one's answer would mean nothing in another.
    answers["Choose"] = ""
    entries[choose("Choose", [name for name, _ in entries])][1]()


def main_menu(entries: "Sequence[Entry]") -> None:
    """Run whatever is chosen, until Quit, `q`, Ctrl-C or the end of the input."""
    try:
        while _run_one(entries, "Quit"):
            pass
    except (EOFError, KeyboardInterrupt):
        print()


def submenu(entries: "Sequence[Entry]") -> None:
    """Run whatever is chosen of a topic's tools, until the main menu is."""
    while _run_one(entries, "Back"):
        pass
    raise Back


def _run_one(entries: "Sequence[Entry]", way_out: str) -> bool:
    """Offer the entries and run the one chosen. False if that was the way out."""
    answers["Choose"] = ""
    try:
        chosen = choose("Choose", [name for name, _ in entries], way_out)
        if chosen < 0:
            return False
        try:
            entries[chosen][1]()
        except ValueError as error:
            say("? %s" % error)
        pause()
    except Back:
        pass
    return True


def repeat(tool: "Callable[[], None]") -> None:
    """In place of a menu, for a program of one tool. A lone point or `q` ends it."""
    try:
        while True:
            until_right(tool)
            pause()
    except (Back, EOFError, KeyboardInterrupt):
        print()
