"""Fitting text to the terminal, without ever splitting a word, a time or an angle."""

import os
import re
from collections.abc import Sequence
from contextlib import suppress
from typing import TextIO

USUAL_WIDTH = 80

# No line ends between a number and its unit, its compass point, or the next part of an angle.
_UNIT = r"(?:[NSEW]{1,3}|UTC?|[ap]m|[dhms]|min|km|au|hPa|nm|kn)\b"
_BREAK = re.compile(
    rf"(?<=[\d°′″'\"]) +(?! |\d|{_UNIT})|(?<=[^\d°′″'\" ]) +"
    r"|(?<=[a-z]{3}-)(?=[A-Z])"  # Schwassmann-Wachmann
)


def terminal_width(stream: TextIO) -> int | None:
    """From $COLUMNS, or else from the stream. None for a file or a pipe."""
    with suppress(KeyError, ValueError):
        if (columns := int(os.environ["COLUMNS"])) > 0:
            return columns
    with suppress(OSError, ValueError):
        return os.get_terminal_size(stream.fileno()).columns or None
    return None


def wrapped(text: str, width: int) -> list[str]:
    """The text's lines. One is longer than `width` only if it has nowhere to break."""
    lines = []
    for line in text.split("\n"):
        while len(line) > width:
            gaps = list(_BREAK.finditer(line.rstrip()))
            if not gaps:
                break
            gap = next((gap for gap in reversed(gaps) if gap.start() <= width), gaps[0])
            lines.append(line[: gap.start()])
            line = line[gap.end() :]
        lines.append(line)
    return lines


def narrowed(widths: Sequence[int], least: Sequence[int], total: int) -> list[int]:
    """Widths that add up to `total` if they can, by taking from the widest that can spare any."""
    result = list(widths)
    for _ in range(sum(result) - total):
        if can_spare := [at for at, width in enumerate(result) if width > least[at]]:
            result[max(can_spare, key=result.__getitem__)] -= 1
    return result
