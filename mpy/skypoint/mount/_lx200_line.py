"""One client's bytes, cut into LX200 commands."""

from skypoint.mount._text import ascii_bytes

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable

ACK = "\x06"
"""The one command that has no colon before it and no # after it."""

_DEGREE_MARK = 0xDF
_LONGEST_COMMAND = 32


class Line:
    """Holds at most one command. `answer` gets each whole one, without its colon and #."""

    def __init__(self, answer: "Callable[[str], str]") -> None:
        self._answer = answer
        self._command = None  # type: str | None

    def feed(self, data: bytes) -> bytes:
        """Carry out the commands that these bytes complete, and return their replies."""
        return ascii_bytes("".join([self._take(byte) for byte in data]))

    def _take(self, byte: int) -> str:
        command, self._command = self._command, None
        character = "*" if byte == _DEGREE_MARK else chr(byte)
        is_printable = " " <= character <= "~"
        if character == ACK:
            return self._answer(ACK)
        if command is None or len(command) == _LONGEST_COMMAND:
            self._command = "" if character == ":" else None
        elif character == "#":
            return self._answer(command)
        elif is_printable:
            cuts_in = command.endswith(":") and character.isalpha()  # The last one lost its end.
            self._command = character if cuts_in else command + character
        return ""
