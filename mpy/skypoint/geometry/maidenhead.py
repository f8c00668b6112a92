"""Maidenhead locators such as `JN58td`, by which radio amateurs give a place.

Each pair of characters divides the last cell again: longitude first, from 180° W and 90° S.
"""

from skypoint._shared.checks import check_range

_DIGITS = "0123456789"
_LETTERS = "abcdefghijklmnopqrstuvwx"
_SYMBOLS_OF_PAIR = _LETTERS[:18], _DIGITS, _LETTERS, _DIGITS, _LETTERS
# Places are counted in the cells of the last pair, as integers that a narrow float cannot blur.
_CELLS = 18 * 10 * 24 * 10 * 24
_LENGTHS = 2, 4, 6, 8, 10


def to_maidenhead(lat: float, lon: float, characters: int = 6) -> str:
    """The locator of the cell that holds a place, in 2, 4, 6, 8 or 10 characters."""
    check_range("lat", lat, -90, 90)
    check_range("lon", lon, -360, 360)
    if characters not in _LENGTHS:
        raise ValueError("characters must be 2, 4, 6, 8 or 10, not %r" % (characters,))
    column = _cell(lon, 360) % _CELLS
    row = min(_cell(lat, 180), _CELLS - 1)  # The north pole belongs to the row below it.
    locator, size = "", _CELLS
    for symbols in _SYMBOLS_OF_PAIR[: int(characters) // 2]:
        size //= len(symbols)
        locator += symbols[column // size % len(symbols)] + symbols[row // size % len(symbols)]
    return locator[:2].upper() + locator[2:]


def from_maidenhead(locator: str) -> tuple[float, float]:
    """(lat, lon) of the middle of a locator's cell. Letter case does not matter."""
    text = locator.strip().lower()
    if len(text) not in _LENGTHS:
        raise ValueError("locator must have 2, 4, 6, 8 or 10 characters, not %r" % locator)
    column, row, size = 0, 0, _CELLS
    for at in range(0, len(text), 2):
        symbols = _SYMBOLS_OF_PAIR[at // 2]
        east, north = symbols.find(text[at]), symbols.find(text[at + 1])
        if east < 0 or north < 0:
            raise ValueError(
                "locator %r must have %s to %s as characters %d and %d"
                % (locator, symbols[0].upper(), symbols[-1].upper(), at + 1, at + 2)
            )
        size //= len(symbols)
        column, row = column + east * size, row + north * size
    return _middle(row, size, 180), _middle(column, size, 360)


def _cell(angle: float, span: int) -> int:
    whole, fraction = divmod(angle, 1)
    cells_a_degree = _CELLS // span
    return (int(whole) + span // 2) * cells_a_degree + int(fraction * cells_a_degree)


def _middle(first_cell: int, size: int, span: int) -> float:
    return (2 * first_cell + size - _CELLS) / (2 * _CELLS // span)
