"""The Minor Planet Center's one-line formats: that of comets, and that of `MPCORB.DAT`."""

from skypoint._shared.exact import DAY_US, ONE, exact, is_whole
from skypoint._shared.lines import LONGEST_RECORD, fault, lines_of, pieces_of
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Iterable, Iterator

_PACKED_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUV"
_CENTURIES = "IJKL"
# A line is known by the decimal points of its angles, so it may have lost its leading spaces.
_COMET_POINTS, _ASTEROID_POINTS = (54, 64, 74), (29, 40, 51, 62)
_MOST_SHIFT = 8
_MOST_HEADER_LINES = 60
_LEAST_LENGTH = {True: 79, False: 103}  # To the end of the orbit, by whether it is a comet's.


class Record:
    """One line. Only its `name` is read at once, so that a search passes quickly over the rest."""

    def __init__(self, number: int, line: str, is_comet: bool) -> None:
        self.number, self._line, self.is_comet = number, line, is_comet
        if len(line) < _LEAST_LENGTH[is_comet]:
            raise fault(number, "it is cut short")
        name, packed = (line[102:158], line[:12]) if is_comet else (line[166:194], line[:7])
        self.name = name.strip() or packed.strip()

    def comet_elements(self) -> "tuple[Any, ...]":
        """The arguments of `SmallBody`."""
        line = self._line
        day, part = divmod(exact("the day", line[22:29].strip()), ONE)
        year, month = (
            exact("the date", text.strip()) // ONE for text in (line[14:18], line[19:21])
        )
        perihelion = _in_tt(year, month, day) + part * DAY_US // ONE / 1000000
        shape = line[30:39], line[41:49], line[71:79], line[61:69], line[51:59]
        return (self.name,) + shape + (perihelion, _number(line[91:95]), _number(line[96:100]))

    def asteroid_elements(self) -> "tuple[Any, ...]":
        """The arguments of `SmallBody.from_mean_anomaly`."""
        line = self._line
        century, year, month, day = line[20], line[21:23], line[23], line[24]
        if century not in _CENTURIES or not is_whole(year):
            raise ValueError("the epoch must be packed as in K205V, not %r" % line[20:25])
        digit = _PACKED_DIGITS.find
        epoch = _in_tt(100 * digit(century) + int(year, 10), digit(month), digit(day))
        shape = line[92:103], line[70:79], line[59:68], line[48:57], line[37:46], line[26:35]
        return (self.name,) + shape + (epoch, _number(line[8:13]), _number(line[14:19]))


def records_in(source: "Iterable[str]") -> "Iterator[Record]":
    """Each line with an orbit. A header is passed over if a rule of dashes ends it."""
    unread = None  # type: ValueError | None
    is_in_header = True
    for number, line in enumerate(lines_of(pieces_of(source)), 1):
        line = line.rstrip()
        if not line or line[0] in "#`":
            continue
        record = _record(number, line) if len(line) <= LONGEST_RECORD else None
        if is_in_header and not line.strip("-"):
            unread = None
        elif record is None:
            shown = "a web page" if line.lstrip().startswith("<") else repr(line.strip()[:60])
            unread = unread or fault(number, "expected a Minor Planet Center orbit, not " + shown)
        is_in_header = is_in_header and record is None and number < _MOST_HEADER_LINES
        if unread and not is_in_header:
            break
        if record:
            yield record
    if unread:
        raise unread


def is_orbit(line: str) -> bool:
    """Whether a line is laid out as a comet's or an asteroid's."""
    return _layout(line) is not None


def _record(number: int, line: str) -> Record | None:
    layout = _layout(line)
    return Record(number, *layout) if layout else None


def _layout(line: str) -> tuple[str, bool] | None:
    """The line with its columns in place, and whether it is a comet's."""
    line = line.lstrip()
    for _ in range(_MOST_SHIFT):
        for points in (_ASTEROID_POINTS, _COMET_POINTS):
            if all(line[at : at + 1] == "." for at in points):
                return line, points is _COMET_POINTS
        line = " " + line
    return None


def _in_tt(year: int, month: int, day: int) -> Instant:
    return Instant(year, month, day, delta_t=0)


def _number(text: str) -> float | None:
    return exact("a magnitude", text.strip()) / ONE if text.strip() else None
