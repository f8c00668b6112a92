"""The tables of Messier and Caldwell objects, from the installed `pyongc`."""

import re
import sqlite3
from contextlib import closing
from math import degrees, log10
from pathlib import Path
from typing import Any

import pyongc

from skypoint_tools.generate.packed import Table, text_constant

TERMS = """\
Not under the MIT licence. Selected and rounded, with some names changed, from OpenNGC,
copyright 2017 Mattia Verga. https://creativecommons.org/licenses/by-sa/4.0/"""
SAGUARO_CREDIT = """
Eight magnitudes are from d3-celestial, which credits the Saguaro Astronomy Club's database."""

KINDS = {
    "G": "galaxy",
    "GCl": "globular cluster",
    "OCl": "open cluster",
    "PN": "planetary nebula",
    "SNR": "supernova remnant",
    "Neb": "nebula",
    "HII": "nebula",
    "RfN": "nebula",
    "Cl+N": "nebula",
    "*Ass": "star cloud",
    "**": "double star",
    "Other": "asterism",
}
# These replace OpenNGC's names, where it lacks the usual one or does not put it first.
MESSIER_NAMES = {
    7: "Ptolemy's Cluster;Ptolemy Cluster",
    11: "Wild Duck Cluster",
    13: "Hercules Cluster;Hercules Globular Cluster",
    17: "Omega Nebula;Swan Nebula",
    24: "Sagittarius Star Cloud",
    33: "Triangulum Galaxy",
    42: "Orion Nebula;Great Orion Nebula",
    43: "De Mairan's Nebula",
    44: "Beehive Cluster;Beehive;Praesepe",
    45: "Pleiades;Seven Sisters",
    76: "Little Dumbbell Nebula",
    87: "Virgo A",
    99: "Coma Pinwheel",
    101: "Pinwheel Galaxy",
    102: "Spindle Galaxy",
}
# OpenNGC takes M102 for a second sighting of M101. Observers' lists make it this galaxy.
M102 = "NGC5866"

# Beside the Caldwell objects: the Magellanic Clouds, and the halves of the Double Cluster.
OTHERS = {"ESO056-115": "LMC", "NGC0292": "SMC", "NGC0869": "NGC 869", "NGC0884": "NGC 884"}
DOUBLE_CLUSTER = "C14"
ATLAS_NAMES = {
    "C2": "Bow-Tie Nebula",
    "C14": "Double Cluster;h and chi Persei",
    "C22": "Blue Snowball",
    "C33": "Eastern Veil;Network Nebula",
    "C34": "Western Veil;Veil Nebula;Filamentary Nebula",
    "C46": "Hubble's Variable Nebula",
    "C53": "",  # The Spindle Galaxy is M102.
    "C59": "Ghost of Jupiter",
    "C60": "Antennae Galaxies;Antennae",
    "C61": "",
    "C65": "Sculptor Galaxy;Silver Coin",
    "C80": "Omega Centauri;omega Cen",
    "C85": "Omicron Velorum Cluster",
    "C89": "S Normae Cluster",
    "C92": "Carina Nebula;Eta Carinae Nebula",
    "C94": "Jewel Box;Kappa Crucis Cluster",
    "C99": "Coalsack;Coalsack Nebula",
    "C100": "Lambda Centauri Nebula",
    "C102": "Southern Pleiades;Theta Carinae Cluster",
    "C103": "Tarantula Nebula;30 Dor",
    "C106": "47 Tucanae;47 Tuc",
    "NGC 869": "h Persei;h Per",
    "NGC 884": "Chi Persei;chi Per",
}
# Where OpenNGC has no magnitude, or one that is over 1 too faint for the whole object.
SAGUARO_MAGNITUDES = {
    "C37": 8.1, "C41": 0.5, "C65": 8.0, "C80": 3.9, "C82": 5.2, "C83": 9.3, "C94": 4.2,
    "C102": 1.9,
}  # fmt: skip
ATLAS_KINDS = KINDS | {"DrkN": "dark nebula", "*Ass": "open cluster"}


def query(condition: str, *values: str) -> list[Any]:
    """OpenNGC's rows, each with `caldwell`: an identifier such as C014, or None."""
    text = (
        "SELECT objects.*, identifier AS caldwell FROM objects LEFT JOIN objIdentifiers AS other"
        f" ON other.name = objects.name AND identifier GLOB 'C[0-9]*' WHERE {condition}"
    )
    with closing(sqlite3.connect(f"{Path(pyongc.DBPATH).as_uri()}?mode=ro", uri=True)) as database:
        database.row_factory = sqlite3.Row
        return database.execute(text, values).fetchall()


def messier_rows() -> dict[int, Any]:
    rows = query("messier != '' AND type != 'Dup' OR objects.name = ?", M102)
    return {102 if row["name"] == M102 else int(row["messier"]): row for row in rows}


def atlas_rows() -> dict[str, Any]:
    """By designation."""
    rows = query(f"identifier NOTNULL OR objects.name IN ({','.join('?' * len(OTHERS))})", *OTHERS)
    return {OTHERS.get(row["name"]) or f"C{int(row['caldwell'][1:])}": row for row in rows}


def numbers(row: Any) -> list[str]:  # noqa: ANN401
    """Its NGC and IC numbers: its own, then those under which it was entered twice."""
    found = re.findall(r"^(NGC|IC)(\d+)$", row["name"])
    others = [(key.upper(), n) for key in ("ngc", "ic") for n in row[key].split(",") if n]
    found += [
        other for other in others if query("objects.name = ? AND type = 'Dup'", "".join(other))
    ]
    return [f"{catalogue} {int(number)}" for catalogue, number in found]


def atlas_magnitudes(rows: dict[str, Any]) -> dict[str, float | None]:
    """V, or else B, which is all that many nebulae have. A few have neither."""
    found = {name: row["vmag"] or row["bmag"] for name, row in rows.items()}
    halves = sum(10 ** (-0.4 * found[name]) for name in ("NGC 869", "NGC 884"))
    return found | SAGUARO_MAGNITUDES | {DOUBLE_CLUSTER: -2.5 * log10(halves)}


def messier_text() -> str:
    kinds, table = sorted(set(KINDS.values())), Table()
    for number, row in sorted(messier_rows().items(), key=lambda item: (item[1]["vmag"], item[0])):
        names = MESSIER_NAMES.get(number) or row["commonnames"].replace(",", ";")
        tail = bytes([number, kinds.index(KINDS[row["type"]])])
        table.add(row["vmag"], degrees(row["ra"]), degrees(row["dec"]), tail, names)
    return table.text("Messier objects", TERMS) + text_constant("KINDS", ",".join(kinds))


def atlas_text() -> str:
    kinds, table, rows = sorted(set(ATLAS_KINDS.values())), Table(), atlas_rows()
    magnitudes = atlas_magnitudes(rows)
    for designation in sorted(rows, key=lambda name: (magnitudes[name] or 99, name)):
        row = rows[designation]
        common = ATLAS_NAMES.get(designation, row["commonnames"].replace(",", ";"))
        names = [designation, common, *(n for n in numbers(row) if n != designation)]
        tail = bytes([kinds.index(ATLAS_KINDS[row["type"]])])
        place = degrees(row["ra"]), degrees(row["dec"])
        table.add(magnitudes[designation], *place, tail, ";".join(names))
    messier = "".join(";".join(numbers(row)) + "|" for _, row in sorted(messier_rows().items()))
    return (
        table.text("Deep-sky objects", TERMS + SAGUARO_CREDIT)
        + text_constant("KINDS", ",".join(kinds))
        + "# The NGC and IC numbers of M1 to M110.\n"
        + text_constant("MESSIER_NUMBERS", messier)
    )
