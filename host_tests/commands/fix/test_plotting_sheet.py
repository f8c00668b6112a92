"""The sheet is measured as a navigator would measure it, with its own scale."""

import re
from math import atan2, cos, degrees, hypot, radians
from xml.etree import ElementTree

import pytest

from support.sight_logs import NOON, STARS_DR, stars


@pytest.fixture
def sheet(fix, tmp_path):
    def draw(log, *flags):
        found = fix(log, *flags, "--json", "--svg", tmp_path / "sheet.svg").json()
        return found, ElementTree.parse(tmp_path / "sheet.svg").getroot()

    return draw


def measured(line):
    """The bearing and the length of a line."""
    x1, y1, x2, y2 = (float(line.get(key)) for key in ("x1", "y1", "x2", "y2"))
    return degrees(atan2(x2 - x1, y1 - y2)) % 360, hypot(x2 - x1, y2 - y1)


def pixels_a_minute(picture, name):
    zero, *_, last, _ = picture.find(f".//*[@id='{name}-scale']").findall("{*}text")
    return (float(last.get("x")) - float(zero.get("x"))) / int(last.text.rstrip("′"))


def test_intercepts_azimuths_and_the_course_can_be_measured(sheet):
    found, picture = sheet(stars("Course 110, speed 6"), *STARS_DR)
    scale = pixels_a_minute(picture, "latitude")
    assert pixels_a_minute(picture, "longitude") / scale == pytest.approx(cos(radians(29.7)), 0.01)
    for sight, drawn in zip(
        found["sights"], picture.findall(".//*[@class='azimuth']"), strict=True
    ):
        intercept, azimuth = map(measured, drawn.findall("{*}line"))
        assert azimuth[0] == pytest.approx(sight["azimuth"], abs=0.5)
        along = intercept[1] * cos(radians(intercept[0] - azimuth[0]))
        assert along / scale == pytest.approx(sight["intercept_nm"], abs=0.1)
    assert measured(picture.find(".//*[@id='course-line']/{*}line"))[0] == pytest.approx(110, 0.001)


def test_the_rose_has_true_bearings(sheet):
    labels = sheet(stars())[1].findall(".//*[@id='compass-rose']/{*}text")
    bearings = [each for each in labels if re.fullmatch(r"\d+", each.text)]
    assert len(bearings) == 12
    for each in bearings:
        drawn = degrees(atan2(float(each.get("x")), -float(each.get("y")))) % 360
        assert drawn == pytest.approx(int(each.text), abs=1.5)


def test_the_caption_says_when_there_is_no_fix_or_a_doubtful_one(sheet):
    assert "not a fix" in "".join(sheet(NOON, "--at", "40.1,-20")[1].itertext())
    assert "too far from the DR" in "".join(sheet(stars(hour=6), *STARS_DR)[1].itertext())
