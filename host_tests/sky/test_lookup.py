"""`find`, given names as people type or paste them."""

from skypoint import find

SPELLINGS = {
    "the moon": "Moon",
    " The  Sun": "Sun",
    "* alf Lyr": "Vega",
    "V* alf Ori": "Betelgeuse",
    "* alf01 Cru": "Acrux",
    "* mu. Gem": "Tejat",
    "NAME Andromeda Galaxy": "M31",
    "M  31": "M31",
    "M\N{NO-BREAK SPACE}31": "M31",
    "the orion nebula": "M42",
    "Vega (α Lyr)": "Vega",
    "Bode’s Galaxy": "M81",
    "Alpha Centauri A": "Rigil Kentaurus",
    "α Cen B": "Toliman",
    "* alf Cen B": "Toliman",
    "Sirius A": "Sirius",
    "Virgo A": "M87",
}
# A companion that the catalogue lacks must not pass for its primary.
UNKNOWN = "Sirius B", "Alpha Centauri C", "M31 A", "the", "the earth", "*", "a", "()", ""


def name_found(name):
    try:
        return find(name).name
    except ValueError:
        return None


def test_names_as_people_paste_them(compute):
    assert compute(name_found, [(name,) for name in SPELLINGS]) == list(SPELLINGS.values())
    assert compute(name_found, [(name,) for name in UNKNOWN]) == [None] * len(UNKNOWN)
