import copy
import json
import re
from pathlib import Path

import pytest

from skypoint import Instant
from skypoint.mount.alignment import Alignment
from skypoint.pointer.pointer import Pointer
from skypoint.pointer.settings import checked_settings

ROOT = Path(__file__).parents[2]
MANUAL = (ROOT / "docs/sky-pointer-settings.md").read_text(encoding="utf-8")
# Users have files like this one. Never edit it: add one for each new version.
VERSION_1, VERSION_2 = (
    json.loads((Path(__file__).parent / f"fixtures/sky_pointer_version_{n}.json").read_text())
    for n in (1, 2)
)


def holds(whole, part):
    """Whether settings have every value of some others."""
    return all(
        holds(whole[key], value) if isinstance(value, dict) else whole[key] == value
        for key, value in part.items()
    )


def test_a_version_1_file_opens_and_keeps_its_meaning():
    upgraded = checked_settings(VERSION_1)
    assert holds(upgraded, VERSION_1 | {"version": 2, "confirm_home": False, "wifi": None})
    assert holds(upgraded["turn"], {"backlash": 0, "switch_pin": None})
    assert checked_settings(upgraded) == upgraded
    pointer = Pointer(VERSION_1, print, print)
    assert (pointer.time(), pointer.place()) == (Instant(2026, 12, 18, 10, 30), (-33.87, 151.21))
    assert pointer.axes() == (90, 0)
    assert pointer.residuals() == pytest.approx([0, 0, 0], abs=1e-9)


def test_whatever_alignment_version_1_accepted_still_opens():
    """Eight stars that each miss by nearly the tolerance are unlikely, but were allowed."""
    places = [(25, 0), (60, 40), (30, 90), (55, 135), (20, 180), (65, 220), (35, 270), (50, 320)]
    stars = [[alt, az, alt + 0.9 * (-1) ** (n // 2), az] for n, (alt, az) in enumerate(places)]
    tolerance = max(Alignment(stars, None, 10, True).residuals) + 0.001
    settings = checked_settings({"version": 1, "stars": stars, "star_tolerance": tolerance})
    assert settings["stars"] == stars


def test_a_version_2_file_opens_and_keeps_its_meaning():
    assert holds(checked_settings(VERSION_2), VERSION_2)
    pointer = Pointer(VERSION_2, print, print)
    assert pointer.is_lost()
    assert pointer.alignment().tilt_zero == pytest.approx(2, abs=0.02)


def test_a_save_holds_what_was_written_and_what_changed_and_no_more():
    written = {"version": 1, "lat": "51°28'N", "lon": "-0.5", "turn": {"speed": "20"}}
    given = copy.deepcopy(written)
    pointer = Pointer(given, print, print)
    pointer.set_backlash(1, 1.2)
    changed = {"version": 2, "confirm_home": False, "turn": {"speed": "20", "backlash": 1.2}}
    assert pointer.take_changed_settings() == checked_settings(pointer.written_settings)
    assert pointer.written_settings == written | changed
    assert given == written


def read(written):
    return checked_settings(dict(written, version=2))


def test_numbers_may_be_written_as_text(compute):
    written = {
        "lat": "51°28'N",
        "lon": "0° 30′ W",
        "height_m": " 51.48",
        "temperature_c": "−3,5",
        "rtc_utc_offset": "+05:30",
        "gps_baud": "4800",
        "allow_sun": "False",
        "tilt": {"backlash": "1°30'", "max": "80°", "pins": ["6", 7, 8, 9]},
    }
    [got] = compute(read, [[written]])
    numbers = [got[key] for key in ("lat", "lon", "height_m", "temperature_c", "rtc_utc_offset")]
    assert numbers == pytest.approx([51 + 28 / 60, -0.5, 51.48, -3.5, 5.5], abs=1e-4)
    tilt = {"backlash": 1.5, "max": 80, "pins": [6, 7, 8, 9]}
    assert holds(got, {"gps_baud": 4800, "allow_sun": False, "tilt": tilt})


@pytest.mark.parametrize(
    ("key", "meant"),
    [
        ("latitude", "lat"),
        ("Longitude", "lon"),
        ("lng", "lon"),
        ("elevation", "height_m"),
        ("pressure", "pressure_hpa"),
        ("sunRadius", "sun_radius"),
        ("sun_raduis", "sun_radius"),
        ("backlash", "tilt.backlash or turn.backlash"),
        ("colour", None),
    ],
)
def test_an_unknown_key_suggests_the_one_meant(key, meant):
    with pytest.raises(ValueError) as refusal:
        read({key: 1})
    advice = f": did you mean {meant}?" if meant else ""
    assert str(refusal.value) == f"there is no setting {key}{advice}"


def test_the_file_that_is_shipped_has_no_key_that_a_user_could_repeat():
    shipped = json.loads((ROOT / "firmware_examples/sky_pointer/sky_pointer.json").read_text())
    assert shipped == {"version": checked_settings(shipped)["version"]}


def test_the_manual_lists_every_setting():
    settings = read({})
    assert [key for key in [*settings, *settings["tilt"]] if f"`{key}`" not in MANUAL] == []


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
        ({"version": 3, "new": 1}, "version 3 needs a newer skypoint"),
        ({"version": None}, '"version": 2 is missing'),
        ({"version": "one"}, "version must be a number"),
        ({"alow_sun": True}, "no setting alow_sun"),
        ({"allow_sun": "never"}, "allow_sun must be true or false"),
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
        ({"tilt": {"pins": [6, 7, 8, 99]}}, "tilt.pins must be from"),
        ({"height_m": "1,200"}, "height_m must be a number .* thousands or decimals"),
        ({"height_m": "40 ft"}, "height_m must be a number .* digits alone"),
        ({"height_m": "nan"}, "height_m must be from"),
        ({"lat": "51°28'E", "lon": 0}, "lat must be a number .* E does not belong"),
        ({"turn": {"backlash": -1}}, "turn.backlash must be from 0 to 8"),
        ({"turn": {"switch_pin": 10}}, "a switch cannot count turns"),
        ({"tilt": {"switch_pin": 2}}, "pin 2 has two jobs"),
        ({"tilt": {"switch_pin": 10, "min": 0}}, "tilt.switch_angle must be from 3 to 87"),
        ({"wifi": "my secret"}, "^wifi must be an object, or null$"),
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
