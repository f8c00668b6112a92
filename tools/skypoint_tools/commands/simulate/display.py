"""The pocket almanac's display, as characters.

Each 8 × 9 pixels, which hold one letter, become two characters: that letter, or braille dots.
"""

WIDTH, HEIGHT = 128, 64
_LETTER_WIDTH, _ROW_HEIGHT = 8, 9
_COLUMNS, _ROWS = WIDTH // _LETTER_WIDTH, HEIGHT // _ROW_HEIGHT
_BRAILLE = 0x2800
_DOT_BITS = ((0x01, 0x02, 0x04, 0x40), (0x08, 0x10, 0x20, 0x80))  # Left and right, downwards.
_INVERSE, _PLAIN = "\x1b[7m", "\x1b[27m"


class CharacterDisplay:
    """The drawing methods of `framebuf.FrameBuffer`. Text is kept as letters, over the pixels."""

    def __init__(self) -> None:
        self._lit: set[tuple[int, int]] = set()
        self._letters: dict[tuple[int, int], tuple[str, int]] = {}

    def fill(self, colour: int) -> None:
        self._lit, self._letters = set(), {}
        if colour:
            self.fill_rect(0, 0, WIDTH, HEIGHT, colour)

    def pixel(self, x: int, y: int, colour: int | None = None) -> int | None:
        if colour is None:
            return int((x, y) in self._lit)
        (self._lit.add if colour else self._lit.discard)((x, y))
        return None

    def fill_rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        for across in range(x, x + width):
            for down in range(y, y + height):
                self.pixel(across, down, colour)

    def hline(self, x: int, y: int, width: int, colour: int) -> None:
        self.fill_rect(x, y, width, 1, colour)

    def vline(self, x: int, y: int, height: int, colour: int) -> None:
        self.fill_rect(x, y, 1, height, colour)

    def rect(self, x: int, y: int, width: int, height: int, colour: int) -> None:
        for down in (y, y + height - 1):
            self.hline(x, down, width, colour)
        for across in (x, x + width - 1):
            self.vline(across, y, height, colour)

    def text(self, text: str, x: int, y: int, colour: int = 1) -> None:
        row = (y + 2) // _ROW_HEIGHT  # The row that holds the top half of the letters.
        for column, letter in enumerate(text, x // _LETTER_WIDTH):
            if letter != " " or not colour:
                self._letters[column, row] = letter, colour

    def words(self) -> list[str]:
        """The text alone, a character for each letter."""
        return [
            "".join(self._letters.get((column, row), " ")[0] for column in range(_COLUMNS))
            for row in range(_ROWS)
        ]

    def picture(self) -> list[str]:
        """Everything, for a terminal."""
        dots = {}
        for x, y in self._lit:
            cell = x // 4, y // _ROW_HEIGHT
            dots[cell] = (
                dots.get(cell, 0) | _DOT_BITS[x // 2 % 2][y % _ROW_HEIGHT * 4 // _ROW_HEIGHT]
            )

        def drawn(column: int, row: int) -> str:
            if (column, row) in self._letters:
                letter, colour = self._letters[column, row]
                return f"{letter} " if colour else f"{_INVERSE}{letter} {_PLAIN}"
            halves = (dots.get((2 * column + half, row)) for half in (0, 1))
            return "".join(chr(_BRAILLE + bits) if bits else " " for bits in halves)

        return ["".join(drawn(column, row) for column in range(_COLUMNS)) for row in range(_ROWS)]
