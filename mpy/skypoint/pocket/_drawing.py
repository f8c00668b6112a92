"""Text and shapes on 128 × 64 pixels, which hold 7 rows of 16 characters."""

from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

    Display = Any
else:
    Display = object

COLUMNS, ROWS = 16, 7
MENU_ROWS = ROWS - 1
_CELL = 8
# The font fills its cell, so each row gets one more line of pixels above it.
_ROW_HEIGHT = _CELL + 1


def write(display: Display, column: int, row: int, text: str, inverse: bool = False) -> None:
    """Text, cut at the edge of the screen."""
    text, x, y = text[: COLUMNS - column], column * _CELL, row * _ROW_HEIGHT
    if inverse:
        display.fill_rect(x, y, len(text) * _CELL, _ROW_HEIGHT, 1)
    display.text(text, x, y + 1, 0 if inverse else 1)


def write_bar(display: Display, row: int, text: str) -> None:
    """A whole row in inverse, for a title or a choice."""
    write(display, 0, row, text + " " * COLUMNS, True)


def write_large(display: Display, x: int, y: int, text: str) -> None:
    """Text at twice the size, from a pixel. `framebuf` has one font, so this enlarges it."""
    display.text(text, x, y, 1)
    # Working back from the far corner reads each pixel before anything covers it.
    for across in range(len(text) * _CELL - 1, -1, -1):
        for down in range(_CELL - 1, -1, -1):
            lit = display.pixel(x + across, y + down)
            display.fill_rect(x + 2 * across, y + 2 * down, 2, 2, lit)


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most a width, broken between words where they can be."""
    lines = []  # type: list[str]
    for word in text.replace("°", "d").split():  # The font has only ASCII.
        if lines and len(lines[-1]) + len(word) < width:
            lines[-1] += " " + word
        else:
            lines += [word[at : at + width] for at in range(0, len(word), width)]
    return lines


def write_message(display: Display, title: str, text: str) -> None:
    """A title over as much of a text as fits."""
    write_page(display, title, wrapped(text, COLUMNS))


def write_lines(display: Display, column: int, row: int, lines: list[str]) -> None:
    """Lines downwards from a row, as many as fit."""
    for down, line in enumerate(lines[: ROWS - row]):
        write(display, column, row + down, line)


def write_page(display: Display, title: str, lines: list[str], chosen: int = -1) -> None:
    """A title over lines. The one bar marks the chosen line, or else the title."""
    for row, line in enumerate([title] + lines[:MENU_ROWS]):
        if row == chosen + 1:
            write_bar(display, row, line)
        else:
            write(display, 0, row, line)


def circle(display: Display, x: int, y: int, radius: int) -> None:
    """An outline. `framebuf` gained `ellipse` only in MicroPython 1.20."""
    for near in range(int(radius * 0.71) + 2):
        far = int(sqrt(radius * radius - near * near) + 0.5)
        for across, down in ((near, far), (far, near), (-near, far), (-far, near)):
            display.pixel(x + across, y + down, 1)
            display.pixel(x - across, y - down, 1)
