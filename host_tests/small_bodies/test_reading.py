from pathlib import Path

import pytest

from skypoint import Instant
from skypoint.small_bodies.small_body import SmallBody
from support.remote import Compute

TEXT = (Path(__file__).parents[2] / "docs/examples/comets.txt").read_text()
HALE_BOPP, TSUCHINSHAN, CERES = TEXT.splitlines()
HALLEY = "0001P       " + HALE_BOPP[12:102] + "1P/Halley"
NAMES = ["C/1995 O1 (Hale-Bopp)", "C/2023 A3 (Tsuchinshan-ATLAS)", "(1) Ceres"]
HEADER = "MINOR PLANET CENTER ORBIT DATABASE (MPCORB)\n\nDes'n     H     G   Epoch\n" + "-" * 160


def read(text):
    return [(body.name, body.geocentric(Instant(2025, 1, 1))) for body in SmallBody.read(text)]


@pytest.mark.parametrize(
    "text",
    [
        chr(0xFEFF) + TEXT.replace("\n", "\r\n\r\n"),
        [line.strip() for line in TEXT.splitlines()],
        "".join("      " + line for line in TEXT.splitlines(True)),
        f"{HEADER}\n{TEXT}",
    ],
    ids=["Windows", "trimmed", "indented", "header"],
)
def test_untidy_text_reads_the_same(f32, text):
    tidy, untidy = Compute(f32)(read, [(TEXT,), (text,)])
    assert untidy == tidy and [name for name, _ in tidy] == NAMES


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("<!DOCTYPE html>\n<html>", "line 1: .* a web page"),
        (f"Not found\n{CERES}", "line 1: .*'Not found'"),
        (
            f"{CERES}\n\n{' '.join(HALE_BOPP.split())}",
            "line 3: expected a Minor Planet Center orbit",
        ),
        (f"{CERES}\n{CERES[:98]}", "line 2: it is cut short"),
        (HALE_BOPP.replace("1997 03", "1997 13"), "line 1: month"),
        (HALE_BOPP.replace("0.994936", "0.99x936"), "line 1: eccentricity"),
        (CERES.replace("K205V", "2020 "), "line 1: the epoch"),
        (CERES.replace("0.0775571", "1.0775571"), "line 1: eccentricity"),
    ],
)
def test_a_bad_line_is_named(text, message):
    with pytest.raises(ValueError, match=message):
        read(text)


@pytest.mark.parametrize(
    ("name", "spellings"),
    [
        (NAMES[0], ["hale bopp", "C/1995 O1", "1995O1", NAMES[0]]),
        (NAMES[2], ["ceres", 1, "1 Ceres"]),
        ("1P/Halley", ["1p", "Halley", "1P/Halley"]),
    ],
)
def test_each_is_found_by_any_of_its_names(name, spellings):
    assert {SmallBody.find(TEXT + HALLEY, spelling).name for spelling in spellings} == {name}


@pytest.mark.parametrize(
    ("name", "message"),
    [("C", "no comet or asteroid 'C'"), (None, "whole name or number of one, from C/")],
)
def test_a_name_that_fits_none_or_several_is_refused(name, message):
    with pytest.raises(ValueError, match=message):
        SmallBody.find(TEXT, name)


def test_a_file_far_larger_than_the_heap_is_searched(f32, tmp_path):
    (tmp_path / "orbits").write_text(f"{CERES}\n" * 3000 + HALLEY)
    program = f"""from skypoint.small_bodies.small_body import SmallBody
print(SmallBody.find(open({str(tmp_path / "orbits")!r}), "halley").name)"""
    assert f32.run(program, heap="90K") == "1P/Halley\n"
