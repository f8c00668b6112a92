"""A list of stars from CSV, as an archive exports it or a spreadsheet saves it."""

import csv
import io
import re
import unicodedata
from argparse import ArgumentTypeError
from collections.abc import Callable, Iterator
from decimal import Decimal
from typing import Any, NamedTuple

from skypoint._shared.checks import check_range
from skypoint.atlas._designations import star_designations
from skypoint.bodies._records import LETTERS, squeezed
from skypoint.bodies._spelling import bare_name, in_ascii
from skypoint.geometry.parsing import parse_angle, parse_latitude, parse_ra
from skypoint_tools import arguments, output
from skypoint_tools.errors import UserError

_SEPARATORS = ",;\t|"
_EMPTY_CELLS = {"", "-", "--", "–", "—", "na", "n/a", "#n/a", "nan", "null", "none"}
# So many stars, all in the first 24° of RA, are far likelier to be in hours.
_FEWEST_TO_DOUBT = 3
_WITH_EXPONENT = re.compile(r"[-+]?\d(\.\d+)?[eE][-+]?\d\d?")
_PLAIN_NUMBER = re.compile(r"[\d.,]+")


class ListedStar(NamedTuple):
    """A star at epoch J2000, in degrees and mas. Of its names, the first is the one shown."""

    designation: str
    names: tuple[str, ...]
    magnitude: float
    ra: float
    dec: float
    pm_ra: float = 0
    pm_dec: float = 0
    parallax: float = 0
    hip: int = 0


def _number(name: str, low: float, high: float) -> Callable[[str], float]:
    def read(text: str) -> float:
        # Only where a value can reach the thousands may a comma be anything but a point.
        value = arguments.number(text if high > 1000 else text.replace(",", "."))
        check_range(name, value, low, high)
        return value

    return read


def _whole(text: str) -> int:
    found = re.fullmatch(r"(?:[A-Z]+ ?)?(\d{1,7})(?:[.,]0)?", text, re.IGNORECASE)
    if not found:
        raise ValueError("it must be a whole number, in digits alone")
    return int(found[1])


def _ra_in(hours: bool) -> Callable[[str], float]:
    def read(text: str) -> float:
        ra = parse_angle(text, hours)
        check_range("the right ascension in degrees", ra, 0, 360)
        return ra

    return read


def _plain(text: str) -> str:
    """Text in ASCII, which is all that the tables and small displays hold."""
    letters = unicodedata.normalize("NFKD", in_ascii(text))
    plain = "".join(letter for letter in letters if not unicodedata.combining(letter))
    if not (plain.isascii() and plain.isprintable()) or set(plain) & set('|"\\'):
        raise ValueError('write it in Latin or Greek letters, without |, " or \\')
    return plain


def _names(text: str) -> tuple[str, ...]:
    names = [name.strip() for name in _plain(text).split(";") if name.strip()]
    if any(len(squeezed(name)) < 2 for name in names):
        raise ValueError("a name needs two characters or more")
    return tuple(dict.fromkeys(names))


# By column: the value that it gives, its reader, and its headings without case, spaces or marks.
_COLUMNS: tuple[tuple[str, Callable[[str], Any], str], ...] = (
    ("ra", parse_ra, "ra raj2000 ra2000 raicrs rightascension"),
    ("ra", _ra_in(hours=False), "radeg radegrees"),
    ("ra", _ra_in(hours=True), "rah rahours"),
    ("dec", parse_latitude, "dec de decj2000 dej2000 dec2000 deicrs declination decdeg dedeg"),
    ("magnitude", _number("the magnitude", -2, 29), "magnitude mag vmag v"),
    ("names", _names, "names name proper propername commonname star"),
    ("designation", _plain, "designation bayer"),
    ("constellation", _plain, "constellation con"),
    ("pm_ra", _number("the proper motion in mas", -16000, 16000), "pmra pmramas"),
    ("pm_dec", _number("the proper motion in mas", -16000, 16000), "pmdec pmde pmdecmas"),
    ("parallax", _number("the parallax in mas", -100, 1300), "parallax plx parallaxmas"),
    ("hip", _whole, "hip"),
    ("hr", _whole, "hr"),
)
_BY_HEADING = {name: (key, read) for key, read, names in _COLUMNS for name in names.split()}
_NEEDED = {"ra", "dec", "magnitude"}

Line = tuple[int, list[str]]


def read_star_list(text: str) -> list[ListedStar]:
    """The stars under the headings. Titles above them, comments and empty rows are passed over."""
    headings, rows = _headings_and_rows(text)
    columns = {
        at: _BY_HEADING[key] for at, h in enumerate(headings) if (key := _key(h)) in _BY_HEADING
    }
    _check_headings(headings, {at: key for at, (key, _) in columns.items()})
    stars = []
    for number, cells in rows:
        if any(cells[len(headings) :]):
            raise UserError(f"line {number}: it has more cells than headings")
        values: dict[str, Any] = {}
        for at, (key, read) in columns.items():
            if at < len(cells) and cells[at].lower() not in _EMPTY_CELLS:
                try:
                    values[key] = read(cells[at])
                except (ValueError, ArgumentTypeError) as error:
                    raise UserError(
                        f"line {number}: {headings[at]} {cells[at]!r}: {error}"
                    ) from None
        stars.append(_star(number, values))
    if not stars:
        raise UserError("there are no stars under its headings; for none, use --no-stars")
    for at, (_, read) in columns.items():
        if read is parse_ra:
            _check_not_hours(headings[at], [cells[at] for _, cells in rows])
    return stars


def _key(heading: str) -> str:
    key = re.sub(r"[\W_]", "", heading.lower())
    return key if key in _BY_HEADING else re.sub(r"masyr$", "", key)


def _headings_and_rows(text: str) -> tuple[list[str], list[Line]]:
    for separator in _SEPARATORS:
        lines = _lines(text, separator)
        for _, cells in lines:
            if {_BY_HEADING[key][0] for key in map(_key, cells) if key in _BY_HEADING} >= _NEEDED:
                return cells, [line for line in lines if line[1] != cells]
    raise UserError("no row of headings: it needs one with at least `ra, dec, magnitude`")


def _lines(text: str, separator: str) -> Iterator[Line]:
    reader = csv.reader(io.StringIO(text), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            cells = [*map(_tidy, cells)]
            if "".join(cells).strip("-=") and not cells[0].startswith("#"):
                yield reader.line_num, cells
    except csv.Error as error:
        raise UserError(f"line {reader.line_num}: {error}") from None


def _tidy(cell: str) -> str:
    """A cell with single spaces, and without an exponent, which the readers of angles refuse."""
    cell = " ".join(cell.split())
    return f"{Decimal(cell).normalize():f}" if _WITH_EXPONENT.fullmatch(cell) else cell


def _check_headings(headings: list[str], keys: dict[int, str]) -> None:
    seen: dict[str, str] = {}
    for at, key in keys.items():
        if key in seen:
            raise UserError(f"the columns {seen[key]!r} and {headings[at]!r} are the same")
        seen[key] = headings[at]
    if unused := [heading for at, heading in enumerate(headings) if heading and at not in keys]:
        output.warn(f"these columns are not used: {', '.join(unused)}")


def _check_not_hours(heading: str, cells: list[str]) -> None:
    is_doubtful = all(_PLAIN_NUMBER.fullmatch(cell) and parse_ra(cell) <= 24 for cell in cells)
    if is_doubtful and len(cells) >= _FEWEST_TO_DOUBT:
        raise UserError(f"no {heading} is above 24: head that column ra_hours or ra_deg")


def _star(number: int, values: dict[str, Any]) -> ListedStar:
    if missing := sorted(_NEEDED - values.keys()):
        raise UserError(f"line {number}: it has no {' or '.join(missing)}")
    names, hip, hr = values.pop("names", ()), values.get("hip"), values.pop("hr", 0)
    written, constellation = values.pop("designation", ""), values.pop("constellation", "")
    written = written and _usual_form(written, constellation)
    if ";" in written or (written and len(squeezed(written)) < 2):
        raise UserError(f"line {number}: {written!r} must be one designation, such as alpha Lyr")
    fallbacks = hip and f"HIP {hip}", hr and f"HR {hr}", names and names[0], f"Star {number}"
    return ListedStar(written or next(filter(None, fallbacks)), names, **values)


def _usual_form(designation: str, constellation: str) -> str:
    """`alf01 Centauri`, or `Alp-1` beside `Cen`, as `alpha1 Cen`. Others stay as written."""
    for text in (f"{designation} {constellation}".strip(), designation):
        for letter, abbreviation in star_designations(squeezed(bare_name(text))):
            first_word = text.split()[0]
            # Only a Latin letter has a case that matters.
            if first_word.lower() == letter.lower() and len(letter.rstrip("0123456789")) == 1:
                return f"{first_word} {abbreviation}"
            if letter.isdigit() or letter.rstrip("0123456789") in LETTERS.split():
                return f"{letter} {abbreviation}"
    return designation
