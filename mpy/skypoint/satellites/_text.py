"""The lines of a file of satellites."""

from skypoint._shared.lines import LONGEST_RECORD, fault, lines_of

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterable, Iterator


def numbered_lines(pieces: "Iterable[str]") -> "Iterator[tuple[int, str]]":
    """(number, text) of each line that is not blank, a `#` comment or a Markdown fence."""
    for number, line in enumerate(lines_of(pieces), 1):
        if len(line) > LONGEST_RECORD:
            raise not_elements(number, line)
        if line.strip() and line[0] not in "#`":
            yield number, line.rstrip("\r")


def is_csv_header(line: str) -> bool:
    """Whether a line names the columns."""
    line = line.upper()
    return "MEAN_MOTION" in line and "EPOCH" in line


def not_elements(line_number: int, text: str) -> ValueError:
    """The error for text in none of the formats, such as a failed download."""
    text = text.strip()
    what = "a web page or XML" if text.startswith("<") else repr(text[:60])
    return fault(line_number, "expected elements as TLE, CSV or JSON, but found " + what)
