"""The grammar of one written angle: a sign or compass letter, then up to three numbers."""

from skypoint._shared.typeset import plain_marks
from skypoint.geometry.sexagesimal import join_sexagesimal

NUMERALS = "0123456789."
_WORDS = (
    ("N", "north"),
    ("S", "south"),
    ("E", "east"),
    ("W", "west"),
    ("d", "deg degs degree degrees"),
    ("h", "hr hrs hour hours"),
    ("'", "min mins minute minutes arcmin"),
    ('"', "sec secs second seconds arcsec"),
)
_MARK_OF_CHARACTER = {"*": "d", "D": "d", "H": "h", "m": "'", "M": "'"}
_PART_OF_MARK = {"d": 0, "h": 0, "'": 1, '"': 2}


class WrittenAngle:
    """An angle as it was written, before its unit is settled. `letters` are those it may carry."""

    def __init__(self, name: str, text: str, letters: str) -> None:
        try:
            letter, rest = split_compass(plain_angle(text))
            if letter not in letters:
                raise ValueError("%s does not belong here" % letter)
            sign, rest = _split_sign(rest, letter)
            parts = _parts(rest)
            self._value = join_sexagesimal(sign, *parts)
        except ValueError as error:
            reason = str(error)
        else:
            self.has_minutes = len(parts) > 1
            self.marked_hours, self.marked_degrees = "h" in rest, "d" in rest
            return
        # Raised out here, so that a traceback shows one error and not a chain of two.
        raise ValueError("bad %s %r: %s" % (name, text, reason))

    def degrees(self, hours_if_unmarked: bool = False) -> float:
        """Its size in degrees."""
        in_hours = self.marked_hours or (hours_if_unmarked and not self.marked_degrees)
        return self._value * 15 if in_hours else self._value


def plain_angle(text: str) -> str:
    """The text with one ASCII spelling for each sign, mark, compass point and space."""
    plain = word = ""
    for character in " ".join(plain_marks(text).split()) + " ":
        if character.isalpha():
            word += character
        else:
            plain += _abbreviated(word) + character
            word = ""
    return "".join([_MARK_OF_CHARACTER.get(character, character) for character in plain.strip()])


def split_compass(text: str) -> tuple[str, str]:
    """The compass letter at either end, in capitals or empty, and the text without it."""
    first, last = text[:1].upper(), text[-1:].upper()
    second, last_but_one = text[1:2], text[-2:-1]
    if first and first in "NSEW" and not second.isalpha():
        return first, text[1:].strip()
    # The s of 8d13m30s means seconds; that of 8d13m30S, 8d13m s and 33.9s means south.
    may_be_seconds = text.endswith("s") or (last == "S" and "h" in text)
    if may_be_seconds and "'" in text and last_but_one in NUMERALS:
        return "", text[:-1] + '"'
    if last and last in "NSEW" and (last_but_one in "ds" or not last_but_one.isalpha()):
        return last, text[:-1].strip()
    return "", text


def _abbreviated(word: str) -> str:
    if word:
        for short, spellings in _WORDS:
            if word.lower() in spellings.split():
                return short
    return word


def _split_sign(text: str, letter: str) -> tuple[int, str]:
    if text[:1] not in ("+", "-"):
        return (-1 if letter in ("S", "W") else 1), text
    if letter:
        raise ValueError("give a sign or a compass letter, not both")
    return (-1 if text.startswith("-") else 1), text[1:]


def _parts(text: str) -> list[float]:
    """The one to three numbers of an unsigned angle, with zeros for those that marks skip."""
    text = text.replace(",", ".").replace("s", '"').replace("''", '"').strip()
    parts = []  # type: list[float]
    while True:
        number, mark, text = _split_number(text)
        place = _PART_OF_MARK.get(mark, len(parts))
        if not len(parts) <= place < 3:
            raise ValueError("expected at most degrees or hours, minutes and seconds")
        parts += [0] * (place - len(parts)) + [_decimal(number)]
        if not text:
            return parts
        if "." in number:
            raise ValueError("only the last part may have decimals")


def _split_number(text: str) -> tuple[str, str, str]:
    """The number that the text starts with, any mark or colon after it, and the rest."""
    rest = text.lstrip(NUMERALS)
    number = text[: len(text) - len(rest)]
    if not number.strip(".") or number.count(".") > 1:
        raise ValueError("expected a number")
    rest = rest.lstrip()
    mark = rest[:1]
    if mark in _PART_OF_MARK or (mark == ":" and rest != ":"):
        return number, mark, rest[1:].lstrip()
    return number, "", rest


def _decimal(number: str) -> float:
    # Before MicroPython 1.26, float() can be several steps out on a long number.
    whole, decimals = (number + ".").split(".")[:2]
    return int("0" + whole) + float("0." + decimals + "0")
