"""Decimals and fast angles in long integers.

A low satellite goes round a hundred times in a week. A 32-bit float would lose a kilometre of that
in the mean motion, and ten in the epoch, so neither is ever held in one.
"""

from math import pi

ONE = 10**12  # An "exact" number is a whole count of 1 / ONE.
DAY_US = 86400 * 10**6

_DIGITS = "0123456789"
_LARGEST_EXPONENT = 99
_TURN = ONE * DAY_US
_HALF_TURN = _TURN // 2
_RADIANS = 2 * pi / _TURN


def is_whole(text: str) -> bool:
    """Whether the text is one or more digits, and nothing else."""
    return bool(text) and not text.strip(_DIGITS)


def exact(name: str, text: str) -> int:
    """The exact number that text such as `15.49813539` or `-.5167E-4` stands for."""
    mantissa, exponent = (text.upper().split("E", 1) + ["0"])[:2]
    whole, decimals = (_unsigned(mantissa).split(".", 1) + [""])[:2]
    is_decimal = is_whole(whole + decimals) and is_whole(_unsigned(exponent))
    if not is_decimal or abs(int(exponent, 10)) > _LARGEST_EXPONENT:
        raise ValueError("%s must be a number, not %r" % (name, text))
    shift = int(exponent, 10) - len(decimals)
    size = int(whole + decimals, 10) * ONE * 10 ** max(shift, 0) // 10 ** max(-shift, 0)
    return -size if mantissa[0] == "-" else size


def _unsigned(text: str) -> str:
    return text[1:] if text[:1] in ("+", "-") else text


def exact_radians(degrees: int) -> float:
    """An exact number of degrees in radians, from −π to π, where a float is finest."""
    return SteadyAngle(degrees, 0).at(0)


class SteadyAngle:
    """An angle that starts at exact degrees, and grows by exact turns a day."""

    def __init__(self, degrees: int, turns_a_day: int) -> None:
        self._start = degrees * (DAY_US // 360) + _HALF_TURN
        self._rate = turns_a_day

    def at(self, microseconds: int) -> float:
        """Radians from −π to π."""
        return ((self._start + self._rate * microseconds) % _TURN - _HALF_TURN) * _RADIANS
