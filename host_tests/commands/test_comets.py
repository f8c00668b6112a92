from pathlib import Path
from unittest.mock import Mock

import ephem
import numpy as np
import pytest

from skypoint import SmallBody
from skypoint_tools.arguments import orbit_files

COMETS = Path(__file__).parents[2] / "docs/examples/comets.txt"
NEW_YORK = "--at 40.7,-74 --elements"


def test_sky_takes_a_comet_by_its_unquoted_name(typed):
    theirs = ephem.readdb(
        "A3,h,9/27.7999/2024,139.1034,21.6482,308.5674,1.000173,0.391465,2000,6.5,3.2"
    )
    site = ephem.Observer()
    site.lat, site.lon, site.date, site.pressure = "40.7", "-74", "2024/10/14 23:15", 0
    theirs.compute(site)
    flags = "--time", "2024-10-14T23:15Z", "--pressure", 0, "--json"
    (row,) = typed(f"sky {NEW_YORK}", COMETS, "C/2023", "A3", *flags).json()
    assert (row["alt"], row["az"]) == pytest.approx(np.degrees([theirs.alt, theirs.az]), abs=0.002)


def test_almanac_takes_an_asteroid(typed):
    assert "(1) Ceres" in typed(f"almanac {NEW_YORK}", COMETS, "ceres").out


def test_a_bad_line_is_named_with_its_file(typed, tmp_path):
    (tmp_path / "bad.txt").write_text(COMETS.read_text().replace("K205V", "?????"))
    assert "bad.txt: line 3" in typed(f"sky {NEW_YORK}", tmp_path / "bad.txt", "ceres").refusal()


def test_a_file_is_read_once_and_parsed_once_for_each_name(typed, monkeypatch):
    read, find = Mock(wraps=orbit_files.read_text), Mock(wraps=SmallBody.find)
    monkeypatch.setattr(orbit_files, "read_text", read)
    monkeypatch.setattr(SmallBody, "find", find)
    words = ["ceres", "C/2023", "A3", "hale", "bopp", "vega", "mars"]
    rows = typed(f"sky --json {NEW_YORK}", COMETS, *words).json()
    assert [row["name"][:6] for row in rows] == ["(1) Ce", "C/2023", "C/1995", "Vega", "Mars"]
    assert read.call_count == 1
    assert [call.args[1] for call in find.call_args_list] == ["ceres", "C/2023 A3", "hale bopp"]
