"""Orbit Mean-elements Messages, as CSV and as JSON.

Numbers stay text until they are made exact, which is why a board's own `json` will not do.
"""

from skypoint._shared.lines import LONGEST_RECORD, fault
from skypoint.clock.instant import Instant
from skypoint.satellites._elements import Elements, SatelliteRecord, required
from skypoint.satellites._text import is_csv_header, not_elements

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator
    from skypoint.satellites._elements import Field


class _OmmRecord(SatelliteRecord):
    def __init__(self, line_number: int, field: "Field") -> None:
        super().__init__(line_number, field("OBJECT_NAME") or "", field("NORAD_CAT_ID") or "")
        self._field = field

    def elements(self) -> Elements:
        try:
            return Elements(_epoch(required(self._field, "EPOCH")), self._field)
        except ValueError as error:
            cause = error
        raise fault(self.line_number, cause)


def _epoch(text: str) -> Instant:
    # A spreadsheet drops the seconds, and each is 8 km.
    if text.count(":") < 2 or text.find("-") != 4:
        raise ValueError("EPOCH must be like 2026-08-05T12:54:35.309952, not %r" % text)
    return Instant.from_iso(text)


def csv_records(lines: "Iterable[tuple[int, str]]") -> "Iterator[SatelliteRecord]":
    """The rows among numbered lines, of which the first is a header."""
    keys = []  # type: list[str]
    separator = ","
    for number, line in lines:
        if is_csv_header(line):  # Downloads joined end to end have one each.
            separator = max(",;\t", key=line.count)
            keys = _cells(line.upper(), separator)
            continue
        cells = _cells(line, separator)
        if not any(cells):
            continue
        if len(cells) == 1:
            raise not_elements(number, line)
        if len(cells) < len(keys) or any(cells[len(keys) :]):
            raise fault(number, "it has %d columns, and the header %d" % (len(cells), len(keys)))
        yield _csv_record(number, dict(zip(keys, cells)))


def _csv_record(line_number: int, cells: dict[str, str]) -> SatelliteRecord:
    def field(key: str) -> str:
        cell = cells.get(key, "")
        if key == "OBJECT_NAME":
            return cell
        # A spreadsheet may have written a decimal comma, or a whole number as 25544.0.
        cell = cell.replace(",", ".")
        return cell[:-2] if cell.endswith(".0") else cell

    return _OmmRecord(line_number, field)


def _cells(line: str, separator: str) -> list[str]:
    if '"' not in line:
        return [cell.strip() for cell in line.split(separator)]
    cells = []  # type: list[str]
    for part in line.split(separator):
        if cells and cells[-1].count('"') % 2:
            cells[-1] += separator + part
        else:
            cells.append(part)
    return [_unquoted(cell.strip()) for cell in cells]


def _unquoted(cell: str) -> str:
    return cell[1:-1].replace('""', '"').strip() if cell.startswith('"') else cell


def json_records(pieces: "Iterable[str]") -> "Iterator[SatelliteRecord]":
    """The objects in JSON text, taken one at a time however its lines are broken."""
    number, text = 1, ""
    for piece in pieces:
        text += piece
        end = _object_end(text)
        while end:
            body, text = text[:end], text[end:]
            start = number + body.count("\n", 0, max(body.find("{"), 0))
            if '"EPOCH"' in body or '"MEAN_MOTION"' in body:
                yield _json_record(start, _without_escaped_quotes(body))
            elif "{" in body:
                raise not_elements(start, body)
            number += body.count("\n")
            end = _object_end(text)
        if len(text) > LONGEST_RECORD:
            raise not_elements(number, text)
    if "{" in text or text.strip().endswith(","):
        raise fault(number + text.rstrip().count("\n"), "the JSON is cut short")
    if text.strip("[], \t\r\n"):
        raise not_elements(number + text.rstrip().count("\n"), text)


def _json_record(line_number: int, body: str) -> SatelliteRecord:
    return _OmmRecord(line_number, lambda key: _member(body, key))


def _object_end(text: str) -> int:
    """The index after the first closing brace that is outside a string, or 0 if there is none."""
    end = text.find("}") + 1
    while end and _without_escaped_quotes(text[:end]).count('"') % 2:
        end = text.find("}", end) + 1
    return end


def _without_escaped_quotes(text: str) -> str:
    if "\\" not in text:
        return text
    return text.replace("\\\\", "\\u005c").replace('\\"', "\\u0022")


def _member(body: str, key: str) -> str:
    """The text of a key's string or number, in an object that has no escaped quotes."""
    at = body.find('"%s"' % key)
    if at < 0:
        return ""
    value = body[at + len(key) + 2 :].lstrip(": \t\r\n")
    if value.startswith('"'):
        return _unescaped(value.split('"', 2)[1]).strip()
    value = value.split(",", 1)[0].strip("} \t\r\n")
    return "" if value == "null" else value


def _unescaped(text: str) -> str:
    parts = text.replace("\\/", "/").split("\\u")
    return parts[0] + "".join(_character(int(part[:4], 16)) + part[4:] for part in parts[1:])


def _character(code: int) -> str:
    is_half_of_pair = 0xD800 <= code <= 0xDFFF  # It could not be printed.
    return "?" if is_half_of_pair else chr(code)
