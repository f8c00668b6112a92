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


class OrbitLine:
    """One line. Only its `name` is read at once, so that a search passes quickly over the rest."""

    is_comet = False
    # The column at which the orbit ends, then those of the name and of the packed designation.
    _least_length, _name_columns, _packed_length = 0, (0, 0), 0

    def __init__(self, number: int, line: str) -> None:
        self.number, self._line = number, line
        if len(line) < self._least_length:
            raise fault(number, "it is cut short")
        start, end = self._name_columns
        self.name = line[start:end].strip() or line[: self._packed_length].strip()

    def elements(self) -> "tuple[Any, ...]":
        """The arguments of `SmallBody` for a comet, or else of `SmallBody.from_mean_anomaly`."""
        raise NotImplementedError

    def label(self) -> str:
        return self.name

    def newer_of(self, other: "OrbitLine") -> None:
        """Each line is taken to be another body."""


class _CometLine(OrbitLine):
    is_comet = True
    _least_length, _name_columns, _packed_length = 79, (102, 158), 12

    def elements(self) -> "tuple[Any, ...]":
        line = self._line
        day, part = divmod(exact("the day", line[22:29].strip()), ONE)
        year, month = (
            exact("the date", text.strip()) // ONE for text in (line[14:18], line[19:21])
        )
        perihelion = _in_tt(year, month, day) + part * DAY_US // ONE / 1000000
        shape = line[30:39], line[41:49], line[71:79], line[61:69], line[51:59]
        return (self.name,) + shape + (perihelion, _number(line[91:95]), _number(line[96:100]))


class _AsteroidLine(OrbitLine):
    _least_length, _name_columns, _packed_length = 103, (166, 194), 7

    def elements(self) -> "tuple[Any, ...]":
        line = self._line
        century, year, month, day = line[20], line[21:23], line[23], line[24]
        if century not in _CENTURIES or not is_whole(year):
            raise ValueError("the epoch must be packed as in K205V, not %r" % line[20:25])
        digit = _PACKED_DIGITS.find
        epoch = _in_tt(100 * digit(century) + int(year, 10), digit(month), digit(day))
        shape = line[92:103], line[70:79], line[59:68], line[48:57], line[37:46], line[26:35]
        return (self.name,) + shape + (epoch, _number(line[8:13]), _number(line[14:19]))


def find_record(source: "Iterable[str]", name: str | int | None) -> OrbitLine:
    """The first line with the whole name, or else the only one with it as a part."""
    # Imported here, to save its heap in a program that reads every line.
    from skypoint._shared.choosing import NO_MATCH, ONLY_ANSWER, PART_OF_NAME, choose

    wanted = "" if name is None else _plain(str(name))

    def fit(record: OrbitLine) -> int:
        whole = _plain(record.name)
        if wanted == whole:
            return ONLY_ANSWER
        is_part = not wanted or wanted in whole and wanted in _parts(record.name)
        return PART_OF_NAME if is_part else NO_MATCH

    return choose(records_in(source), fit, name, ("comet or asteroid", "comets or asteroids"))


def records_in(source: "Iterable[str]") -> "Iterator[OrbitLine]":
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


def _record(number: int, line: str) -> OrbitLine | None:
    layout = _layout(line)
    return layout and layout[0](number, layout[1])


def _layout(line: str) -> tuple[type[OrbitLine], str] | None:
    """The kind of line, and the line with its columns in place."""
    line = line.lstrip()
    for _ in range(_MOST_SHIFT):
        for kind, points in (_AsteroidLine, _ASTEROID_POINTS), (_CometLine, _COMET_POINTS):
            if all(line[at : at + 1] == "." for at in points):
                return kind, line
        line = " " + line
    return None


def _parts(name: str) -> list[str]:
    """Of `C/1995 O1 (Hale-Bopp)`, `1P/Halley` or `(1) Ceres`: its designations and its name."""
    pieces = name.replace(")", "(").split("(")
    # The letter before a comet's slash is no name by itself.
    pieces += [part for piece in pieces for part in piece.split("/") if len(part) > 1]
    return [_plain(piece) for piece in pieces]


def _plain(name: str) -> str:
    name = name.upper()
    for mark in " -()/'":
        name = name.replace(mark, "")
    return name


def _in_tt(year: int, month: int, day: int) -> Instant:
    return Instant(year, month, day, delta_t=0)


def _number(text: str) -> float | None:
    return exact("a magnitude", text.strip()) / ONE if text.strip() else None
