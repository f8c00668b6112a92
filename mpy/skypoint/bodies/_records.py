"""The catalogues' packed tables: their records, their names, and searches by position."""

from math import cos, radians, sin

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator, Sequence

    # A table, and where one of its records starts.
    Entry = tuple["Table", int]

# Records run from bright to faint, and their fields are unsigned and big-endian. By byte:
#   0 magnitude + 2, in 0.01;  2 RA, in 2⁻²⁴ turn;  5 dec + 90°, in 2⁻²⁵ turn;
#   8 where its names start in the table's text. They end in "|", and ";" parts them.
# A star's goes on:  10, 12 proper motions + 32768, in the table's steps;  14 parallax, in mas / 50.
# The last byte of any other object's is its kind.
MAGNITUDE_ZERO = 200
NO_MAGNITUDE = 0xFFFF  # Fainter than any limit, so that a survey leaves such an object out.
# Narrow floats can make a cosine this much too small.
_ROUNDING = 2e-6
# The Greek alphabet, then the Latin letters that the catalogue's stars use, eight characters each.
LETTERS = (
    "alpha   beta    gamma   delta   epsilon zeta    eta     theta   iota    kappa   "
    "lambda  mu      nu      xi      omicron pi      rho     sigma   tau     upsilon "
    "phi     chi     psi     omega   a       G       N       p       q       "
)
# The constellations that have a star in it, four characters each.
CONSTELLATIONS = (
    "And Aql Aqr Ara Ari Aur Boo CMa CMi CVn Cap Car Cas Cen Cep Cet Cir Cnc Col CrB Cru Crv Cyg "
    "Dor Dra Eri Gem Gru Her Hya Hyi Ind Leo Lep Lib Lup Lyn Lyr Mus Oct Oph Ori Pav Peg Per Phe "
    "Pic PsA Pup Ret Sco Ser Sge Sgr Tau Tel TrA Tri Tuc UMa UMi Vel Vir "
)


class Table:
    """Records of `size` bytes each, and the text of their `names`.

    A table of stars has `pm_steps`, the steps in a mas of proper motion. Any other has `kinds`,
    parted by commas. `labels(table, at)` is a record's designation, and its common name or nothing.
    """

    def __init__(
        self,
        records: bytes,
        size: int,
        names: str,
        labels: "Callable[[Table, int], Sequence[str]]",
        pm_steps: int = 0,
        kinds: str = "",
    ) -> None:
        self.records, self.size, self.names, self.labels = records, size, names, labels
        self.pm_steps, self.kinds = pm_steps, kinds


def word(records: bytes, at: int) -> int:
    return records[at] << 8 | records[at + 1]


def position(records: bytes, at: int) -> tuple[float, float]:
    # The low byte is added last, so that a 30-bit float rounds only once.
    return (
        word(records, at + 2) * 45 / 8192 + records[at + 4] * 45 / 2097152,
        (word(records, at + 5) - 32768) * 45 / 16384 + records[at + 7] * 45 / 4194304,
    )


def names_from(names: str, start: int) -> list[str]:
    return names[start : names.find("|", start)].split(";")


def names_of(table: Table, at: int) -> list[str]:
    return names_from(table.names, word(table.records, at + 8))


def entries(table: Table) -> "Iterator[Entry]":
    return ((table, at) for at in range(0, len(table.records), table.size))


def within(
    table: Table, ra: float, dec: float, radius: float, faintest: float
) -> "Iterator[Entry]":
    """The entries of a table that are in a circle, down to a magnitude."""
    records = table.records
    # The hundredth of a step keeps a float that falls just short from rounding down.
    limit = int(faintest * 100 + MAGNITUDE_ZERO + 0.01)
    sin_dec, cos_dec = sin(radians(dec)), cos(radians(dec))
    least_cosine = cos(radians(radius)) - _ROUNDING
    # The top byte of the declination rules out most of a small circle's sky without a float.
    south, north = int((dec - radius + 90) / 180 * 256), int((dec + radius + 90) / 180 * 256)
    for at in range(0, len(records), table.size):
        if south <= records[at + 5] <= north:
            if word(records, at) > limit:
                return
            its_ra, its_dec = position(records, at)
            its_dec = radians(its_dec)
            across = cos_dec * cos(its_dec) * cos(radians(its_ra - ra))
            if sin_dec * sin(its_dec) + across >= least_cosine:
                yield table, at


def merged(these: "Iterator[Entry]", those: "Iterator[Entry]") -> "Iterator[Entry]":
    """Two runs of entries as one, brightest first. Of equals, `these` come first."""
    waiting = _next(those)
    for entry in these:
        while waiting and word(waiting[0].records, waiting[1]) < word(entry[0].records, entry[1]):
            yield waiting
            waiting = _next(those)
        yield entry
    if waiting:
        yield waiting
        yield from those


def _next(run: "Iterator[Entry]") -> "Entry | None":
    # Not every MicroPython's `next` takes a default.
    for entry in run:
        return entry
    return None


def squeezed(text: str) -> str:
    """ASCII text in lower case, without the spaces and marks that spellings disagree on."""
    text = text.lower()
    for mark in " '-._":
        text = text.replace(mark, "")
    return text
