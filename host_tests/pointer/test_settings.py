import json
import re
from pathlib import Path

import pytest

from skypoint import Instant
from skypoint.pointer.pointer import Pointer
from skypoint.pointer.settings import checked_settings

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/sky-pointer.md").read_text(encoding="utf-8")
# Users have files like this one. Never edit it: add one for each new version.
VERSION_1 = json.loads((Path(__file__).parent / "fixtures/sky_pointer_version_1.json").read_text())


def test_a_version_1_file_opens_and_keeps_its_meaning():
    assert checked_settings(VERSION_1) == VERSION_1
    pointer = Pointer(VERSION_1, print, print)
    assert (pointer.time(), pointer.place()) == (Instant(2026, 12, 18, 10, 30), (-33.87, 151.21))
    assert pointer.axes() == (90, 0)
    assert pointer.residuals() == pytest.approx([0, 0, 0], abs=1e-9)


def test_the_file_that_is_shipped_holds_the_defaults():
    shipped = json.loads((ROOT / "firmware_examples/sky_pointer/sky_pointer.json").read_text())
    assert checked_settings({"version": 1}) == shipped


def test_the_manual_lists_every_setting():
    assert [key for key in [*VERSION_1, *VERSION_1["tilt"]] if f"`{key}`" not in MANUAL] == []


def test_the_manuals_examples_are_accepted():
    examples = map(json.loads, re.findall(r"```json\n(.*?)```", MANUAL, re.S))
    assert [checked_settings(each)["tilt"]["motor"] for each in examples] == ["stepdir", "servo"]


def test_words_and_whole_numbers_may_be_written_as_people_write_them():
    written = {"lx200_frame": "J2000 ", "mount": "Alt-Az", "tilt": {"motor": "28BYJ-48"}}
    assert checked_settings({"version": 1} | written) == checked_settings(
        {"version": 1, "lx200_frame": "j2000"}
    )
    with_points = checked_settings(json.loads(json.dumps(VERSION_1), parse_int=float))
    numbers = with_points["gps_baud"], with_points["gps_rx_pin"], *with_points["turn"]["pins"]
    assert repr(numbers) == "(38400, 1, 2, 3)"


def test_defaults_are_not_shared():
    checked_settings({"version": 1})["stars"].append([0, 0, 0, 0])
    assert checked_settings({"version": 1})["stars"] == []


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"version": 2, "new": 1}, "version 2 needs a newer skypoint"),
        ({"version": None}, '"version": 1 is missing'),
        ({"version": "1"}, "version must be a number"),
        ({"alow_sun": True}, "no setting alow_sun"),
        ({"allow_sun": "false"}, "allow_sun must be true or false"),
        ({"sun_radius": None}, "sun_radius must be a number from 1 to 60"),
        ({"lat": 95, "lon": 0}, "lat must be from -90 to 90"),
        ({"lat": True, "lon": 0}, "lat must be a number"),
        ({"lat": 50}, "both lat and lon"),
        ({"mount": "dobson"}, "mount must be altaz or equatorial"),
        ({"target": 31}, "target must be text"),
        ({"target": "vulcan"}, "target: .*vulcan"),
        ({"start_time": "2026-12-18T21:30"}, "start_time: end the time with Z"),
        ({"start_time": "2026-02-30T21:30Z"}, "start_time: day must"),
        ({"gps_rx_pin": 5}, "pin 4 has two jobs"),
        ({"tilt": []}, "tilt must be an object"),
        ({"tilt": {"mx": 80}}, "no setting tilt.mx"),
        ({"tilt": {"pins": 6}}, "tilt.pins must be a list"),
        ({"tilt": {"pins": [6, 7, 8, "9"]}}, "tilt.pins must be from"),
        ({"tilt": {"motor": "stepdir"}}, "tilt.pins must list 2"),
        ({"turn": {"min": 10, "max": -10}}, "turn.min must be less"),
        ({"turn": {"min": 10}}, "turn.home must be from 10"),
        ({"turn": {"steps_per_turn": 64000}}, "turn.speed must be at most 5.62"),
        ({"turn": {"motor": "servo", "pins": [2]}}, "pulse at turn.min must be from 400"),
        ({"stars": 3}, "stars must be a list"),
        ({"stars": [1]}, "each of stars"),
        ({"stars": [[1, 2, 3]]}, "stars: each star"),
        ({"stars": [[30, 0, 30, 0], [30, 90, 30, 60]]}, "stars: .* misidentified"),
    ],
)
def test_a_wrong_setting_is_named(change, message):
    with pytest.raises(ValueError, match=message):
        checked_settings({"version": 1} | change)
