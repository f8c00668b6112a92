"""The usual forms of designations, from the many ways that people write them."""

from skypoint.bodies._records import CONSTELLATIONS, LETTERS
from skypoint.bodies._spelling import GENITIVES, bayer_designation

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# The constellations that have no star in the first catalogue.
_FAINT_CONSTELLATIONS = (
    "Ant Aps Cae Cam Cha Com CrA Crt Del Equ For Hor Lac LMi Men Mic Mon Nor Psc Pyx Scl Sct Sex "
    "Vol Vul"
)
_FAINT_GENITIVES = (
    "antliae apodis caeli camelopardalis chamaeleontis comaeberenices coronaeaustralis crateris "
    "delphini equulei fornacis horologii lacertae leonisminoris mensae microscopii monocerotis "
    "normae piscium pyxidis sculptoris scuti sextantis volantis vulpeculae"
)
_CATALOGUES = {"c": "C", "caldwell": "C", "ngc": "NGC", "ic": "IC", "hip": "HIP", "hr": "HR"}
_DIGITS = "0123456789"
_MOST_DIGITS = 8


def catalogue_number(key: str) -> tuple[str, int] | None:
    """A squeezed name such as `ngc0224` or `caldwell14` as ("NGC", 224) or ("C", 14)."""
    prefix = key.rstrip(_DIGITS)
    digits = key[len(prefix) :]
    if prefix in _CATALOGUES and 0 < len(digits) <= _MOST_DIGITS:
        return _CATALOGUES[prefix], int(digits, 10)
    return None


def star_designations(key: str) -> "Iterator[tuple[str, str]]":
    """Each way to read a squeezed name as a letter or number, and a constellation.

    `alf02vulpeculae` gives ("alpha2", "Vul"), and `80uma` gives ("80", "UMa").
    """
    abbreviations = (CONSTELLATIONS + _FAINT_CONSTELLATIONS).split()
    for abbreviation, genitive in zip(abbreviations, (GENITIVES + _FAINT_GENITIVES).split()):
        for ending in (genitive, abbreviation.lower()):
            if key.endswith(ending) and key != ending:
                yield _spelled_out(key[: -len(ending)]), abbreviation


def _spelled_out(letter: str) -> str:
    # Any constellation of the first catalogue will do to have its reader take the letter.
    read = bayer_designation(letter + "lyrae")
    return "%s%s" % (LETTERS.split()[read[0]], read[1] or "") if read else letter
