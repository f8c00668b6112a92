"""`skypoint site`, and its file. Sunrises are from DE421."""

import json
import os
from pathlib import Path

import pytest

from skypoint_tools.arguments import remembered

VERSION_1 = (Path(__file__).parent / "fixtures/sites_version_1.json").read_text(encoding="utf-8")


@pytest.fixture
def kept(sites_file):
    sites_file.parent.mkdir()
    sites_file.write_text(VERSION_1, encoding="utf-8")
    return sites_file


def sunrise(done):
    return done.json()["days"][0]["sun"]["rise"][0]["time"]


def test_version_1_opens_whole(typed, kept):
    home, other = typed("site --json").json()
    assert home == {
        **{"name": "home", "lat": 34.2, "lon": -119, "height_m": 0, "default": True},
        **{"tz": "America/Los_Angeles", "rule": "PST8PDT,M3.2.0,M11.1.0"},
    }
    assert (other["name"], other["height_m"], other["default"]) == ("Rēkohu", 120.5, False)
    assert sunrise(typed("almanac --date 2022-07-10 --json")).startswith("2022-07-10T05:52:3")
    done = typed("almanac --at rēkohu --date 2024-06-12 --json")
    assert sunrise(done).startswith("2024-06-12T08:02:5") and done.json()["height_m"] == 120.5


def test_what_is_saved_is_version_1(typed, sites_file):
    typed("site add --at 34.2,-119 --tz America/Los_Angeles")
    typed("site add Rēkohu --at -44,-176.5 --tz +12:45 --height 120.5")
    assert sites_file.read_text(encoding="utf-8") == VERSION_1


def test_the_commands_then_need_no_arguments(typed, set_clock):
    set_clock("2026-07-01T20:00Z")
    assert "skypoint site add" in typed("sky").refusal()
    assert "Oslo, NO" in typed("site add --at Oslo").out
    assert "at 2026-07-01T22:00:00+02:00, zone Europe/Oslo" in typed("sky").out
    assert "CEST" in typed("almanac").out
    assert "home (59.9" in typed("tonight").out
    assert "T21:00:00+02:00" in typed("convert vega --to horizon --time 9pm").out
    assert "T21:00:00Z, zone UTC" in typed("sky --time 9pm --tz UTC sun").out


@pytest.mark.parametrize(
    "line",
    [
        "sky --at 40.7,-74 --time 2026-12-18T21:30 moon --json",
        "almanac --at 40.7,-74 --date 2026-12-18 --csv",
        "convert 10 20 --to-equinox apparent --time 2026-12-18T21:30",
    ],
)
def test_a_line_that_needs_no_site_means_the_same_with_one(typed, kept, line):
    with_site = typed(line)
    kept.write_text("{")
    assert typed(line) == with_site
    kept.unlink()
    assert typed(line) == with_site and with_site.status == 0


def test_use_and_remove(typed, kept):
    assert "The default is Rēkohu" in typed("site use RĒKOHU").out
    assert "From Rēkohu (-44.0000, -176.5000, 120.5 m)" in typed("sky sun").out
    assert "Forgot Rēkohu: -44.0000, -176.5000" in typed("site remove Rēkohu").out
    assert "skypoint site use home" in typed("sky sun").refusal()
    assert [site["name"] for site in typed("site --json").json()] == ["home"]


def test_changing_a_site_keeps_the_rest_and_says_what_it_was(typed, kept):
    stored = json.loads(VERSION_1) | {"note": "mine"}
    stored["sites"]["Rēkohu"]["key"] = "under the mat"
    kept.write_text(json.dumps(stored), encoding="utf-16")
    assert "It was -44.0000, -176.5000" in typed("site add Rēkohu --at -43.9,-176.5").out
    typed("site add home --height 30ft")
    stored["sites"]["Rēkohu"]["lat"], stored["sites"]["home"]["height_m"] = -43.9, 30 * 0.3048
    assert json.loads(kept.read_text(encoding="utf-8")) == stored


def test_a_save_that_fails_leaves_the_old_file(typed, kept, monkeypatch):
    def disk_full(_):
        raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", disk_full)
    assert "No space left" in typed("site add hut --at 1,2").refusal()
    assert kept.read_text(encoding="utf-8") == VERSION_1
    assert not list(kept.parent.glob(".*"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (VERSION_1[:120], "line 8"),
        ("", "line 1"),
        ("\0" * 200, "not text"),
        ("[]", '"version": 1'),
        ('{"version": 1}', '"sites"'),
        (VERSION_1.replace('"version": 1', '"version": 2'), "newer skypoint"),
        (VERSION_1.replace("34.2", "134.2"), "'home' needs a \"lat\""),
        (VERSION_1.replace("34.2", '"north"'), "'home' needs a \"lat\""),
        (VERSION_1.replace("34.2", '"nan"'), "'home' needs a \"lat\""),
        (VERSION_1.replace('"version": 1', '"version": "2"'), "newer skypoint"),
        ("// Mine\n" + VERSION_1.replace("Rēkohu", "home"), "repeats home"),
        (VERSION_1.replace("34.2", '"134.2"'), "'home' needs a \"lat\""),
        (VERSION_1.replace("Rēkohu", "home"), "'home' is given twice"),
        (VERSION_1.replace('"default": "home"', '"default": "hut"'), "'hut', is not one"),
    ],
)
def test_a_damaged_file_is_named_and_never_written(typed, kept, text, cause):
    kept.write_text(text, encoding="utf-8")
    for line in ("sky", "site", "site add hut --at 1,2"):
        refusal = typed(line).refusal()
        assert str(kept) in refusal and cause in refusal
    assert kept.read_text(encoding="utf-8") == text


def test_comments_are_read_and_survive_a_save(typed, kept):
    text = """// My places
{
  "version": "1",  # as typed
  "default": "home",
  "sites": {
    /* Measured by GPS */
    "home": {"lat": "34.2", "lon": "-118", "height_m": 1742, "tz": "UTC"},  // the roof
    "Tromsø": {"lat": 69.65, "lon": 18.96, "height_m": "10", "tz": "Europe/Oslo"},
  }
}
"""
    kept.write_text(text, encoding="utf-8")
    assert "home (34.2000, -118.0000, 1742 m)" in typed("sky sun").out
    for line in "add Rēkohu --at 1,2", "add home --height 5", "use Rēkohu", "remove Tromsø":
        assert typed(f"site {line}").status == 0
    for comment in "// My places", "# as typed", "/* Measured by GPS */", "// the roof":
        assert comment in kept.read_text(encoding="utf-8")
    listed = [(s["name"], s["lat"], s["height_m"]) for s in typed("site --json").json()]
    assert listed == [("home", 34.2, 5), ("Rēkohu", 1, 0)]


def test_the_file_is_in_the_users_config_folder(monkeypatch):
    platformdirs = pytest.importorskip("platformdirs")
    monkeypatch.delenv("SKYPOINT_CONFIG_DIR", raising=False)
    assert remembered.path().parent == platformdirs.user_config_path("skypoint", False)


@pytest.mark.parametrize(
    ("zone", "rule"),
    [
        ("Europe/London", "GMT0BST,M3.5.0/1,M10.5.0"),
        ("--tz australia/sydney", "AEST-10AEDT,M10.1.0,M4.1.0/3"),
        ("--at Tokyo", "JST-9"),
        ("", "PST8PDT,M3.2.0,M11.1.0"),
        ("Rēkohu", "<+1245>-12:45"),
        ("UTC+2", "<+02>-2"),
        ("-3:30", "<-0330>3:30"),
        ("UTC", "UTC0"),
    ],
)
def test_the_rule_for_a_board(typed, kept, zone, rule):
    assert typed(f"site rule {zone}").out == rule + "\n"


def test_a_zone_that_no_rule_fits_gets_a_warning(typed, set_clock):
    set_clock("2022-01-01T12:00Z")  # Iran had summer time for the last time that year.
    done = typed("site rule Asia/Tehran")
    assert done.out == "<+0330>-3:30\n" and "wrong on 2022-03-22" in done.err


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("add hut", "say where hut is"),
        ("add 51,0 --at 51,0", "a site's name"),
        ("add JN58 --at 51,0", "a site's name"),
        ("add hut --at 1,2 --tz Mars/Olympus", "--tz"),
        ("hut --at 1,2", "skypoint site add hut --at"),
        ("--at 1,2", "`skypoint site add`"),
        ("use hut", "choose from home, Rēkohu"),
        ("remove", "say which site"),
        ("rule --at 1,2", "coordinates have no zone"),
    ],
)
def test_bad_input_changes_nothing(typed, kept, line, cause):
    assert cause in typed(f"site {line}").refusal()
    assert kept.read_text(encoding="utf-8") == VERSION_1
