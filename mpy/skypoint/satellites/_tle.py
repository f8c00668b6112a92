"""Two-line element sets, each with or without a line for its name."""

from skypoint._shared.exact import DAY_US, ONE, exact, is_whole
from skypoint._shared.lines import fault
from skypoint.clock.instant import Instant
from skypoint.satellites._elements import Elements, SatelliteRecord, catalogue_number
from skypoint.satellites._text import not_elements

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator

    Line = tuple[int, str]

_WIDTH = 69
_FIRST_YEAR = 1957
_MICRO = 1000000


def tle_records(lines: "Iterable[Line]") -> "Iterator[SatelliteRecord]":
    """The sets among numbered lines."""
    title = None  # type: Line | None
    first = None  # type: Line | None
    for number, text in lines:
        line = number, text.strip()
        if first:
            if not _is_set_line(line[1], "2"):
                break
            yield _TleRecord(title[1] if title else "", first, line)
            title = first = None
        elif _is_set_line(line[1], "1"):
            first = line
        elif _is_set_line(line[1], "2"):
            raise fault(number, "the second line of a set has no first line before it")
        elif title:
            break
        else:
            title = line
    if first:
        raise fault(first[0], "the first line of a set has no second line after it")
    if title:
        raise not_elements(*title)


def _is_set_line(text: str, mark: str) -> bool:
    words = text.split(None, 2)
    return len(words) == 3 and words[0] == mark and catalogue_number(_number(words[1])) is not None


def _number(word: str) -> str:
    return word.rstrip("UCS")  # Without the letter for its secrecy.


class _TleRecord(SatelliteRecord):
    def __init__(self, title: str, first: "Line", second: "Line") -> None:
        name = title[2:].strip() if title.startswith("0 ") else title
        super().__init__(first[0], name, _number(first[1].split(None, 2)[1]))
        self._first, self._second = first, second

    def elements(self) -> Elements:
        line_number, text = self._first
        try:
            epoch, fields = _read_first(text)
            line_number, text = self._second
            number = _read_second(text, fields)
            if catalogue_number(number) != self.number:
                raise ValueError("it is for satellite %s, unlike the line before" % number)
            return Elements(epoch, fields.get)
        except ValueError as error:
            cause = error
        raise fault(line_number, cause)


def _read_first(text: str) -> tuple[Instant, dict[str, str]]:
    words = _words(text, point=23, padded=(18, 23))[2:]
    if "." not in words[0]:
        words.pop(0)  # The launch's designation, which may be blank.
    if len(words) < 5:
        raise ValueError("it is cut short")
    drag = words[3]
    # It has an unwritten point and E: -11606-4 is -.11606E-4.
    sign_at = max(drag.rfind("-"), drag.rfind("+"))
    digits, exponent = drag[:sign_at].lstrip("+-"), drag[sign_at:]
    if sign_at < 1 or not (is_whole(digits) and is_whole(exponent[1:])):
        raise ValueError("BSTAR must be like 25591-3, not %r" % drag)
    drag = ("-." if drag[0] == "-" else ".") + digits + "E" + exponent
    return _epoch(words[0]), {"BSTAR": drag, "EPHEMERIS_TYPE": words[4] if words[5:] else ""}


def _read_second(text: str, fields: dict[str, str]) -> str:
    words = _words(text, point=11, padded=(26, 33))
    if len(words) < 8:
        raise ValueError("it is cut short")
    fields["INCLINATION"], fields["RA_OF_ASC_NODE"] = words[2:4]
    fields["ECCENTRICITY"] = "." + words[4]
    fields["ARG_OF_PERICENTER"], fields["MEAN_ANOMALY"] = words[5:7]
    # The count of revolutions may follow its eight decimals with no space.
    fields["MEAN_MOTION"] = words[7][: words[7].find(".") + 9]
    return words[1]


def _words(text: str, point: int, padded: tuple[int, int]) -> list[str]:
    """The words of a line whose checksum is right.

    Pasting from a web page closes up runs of spaces, so columns count only where a decimal `point`
    shows that they have survived. The `padded` ones may then have spaces for zeros.
    """
    if len(text) >= _WIDTH and text[point] == ".":
        start, end = padded
        text = text[:start] + text[start:end].replace(" ", "0") + text[end:_WIDTH]
    body = text[:-1]
    total = body.count("-") + sum(digit * body.count(str(digit)) for digit in range(1, 10))
    if text[-1] != str(total % 10):
        raise ValueError(
            "the checksum is %s, but the line adds up to %d: it is altered or cut short"
            % (text[-1], total % 10)
        )
    return body.split()


def _epoch(text: str) -> Instant:
    """From two digits of the year, then the day of the year with its fraction."""
    if text.find(".") != 5 or not is_whole(text[:5]) or not 1 <= int(text[2:5], 10) <= 366:
        raise ValueError("EPOCH must be a year and a day, like 25359.56752749, not %r" % text)
    year = _FIRST_YEAR + (int(text[:2], 10) - _FIRST_YEAR) % 100
    seconds, microseconds = divmod((exact("EPOCH", text[2:]) - ONE) * DAY_US // ONE, _MICRO)
    return Instant(year, 1, 1) + seconds + microseconds / _MICRO
