"""`skypoint configure`, on a folder and on gadgets that run on real MicroPython."""

import io
import json
import re
import time
from types import SimpleNamespace

import pytest

from skypoint import Instant
from skypoint.pocket import _settings as pocket_settings
from skypoint_tools import cli
from skypoint_tools.arguments import remembered
from skypoint_tools.commands.configure import usb as usb_module
from support.live_gadget import free_port, live_gadget, wait_until

POINTER, ALMANAC = "sky_pointer.json", "pocket_almanac.json"
MUNICH = {"version": 1, "lat": 48, "lon": 11}
STEPDIR = {"motor": "stepdir", "pins": [2, 3], "steps_per_turn": 16000, "speed": 20}


@pytest.fixture
def command(capsys, monkeypatch, tmp_path):
    monkeypatch.setenv("SKYPOINT_CONFIG_DIR", str(tmp_path / "config"))
    monkeypatch.setenv("TZ", "JST-9")

    def run(*words, typed=""):
        monkeypatch.setattr("sys.stdin", io.StringIO(typed))
        status = cli.main([str(word) for word in words])
        out, err = capsys.readouterr()
        return SimpleNamespace(status=status, out=out, err=err, all=out + err)

    return run


@pytest.fixture
def configure(command, tmp_path):
    """Runs it on a folder, first writing the file if its contents are given."""

    def run(*words, file=POINTER, holding=None, **options):
        if holding is not None:
            text = holding if isinstance(holding, str) else json.dumps(holding)
            (tmp_path / file).write_text(text)
        done = command("configure", "--flash", tmp_path, *words, **options)
        done.text = (tmp_path / file).read_text("utf-8")
        return done

    return run


def test_it_shows_every_setting_and_writes_nothing(configure):
    done = configure(holding=MUNICH)
    assert re.search(r"^turn\.pins +\[2, 3, 4, 5\]$", done.out, re.M)
    assert done.text == json.dumps(MUNICH)
    assert json.loads(configure("--json").out)["lat"] == 48


def test_it_changes_only_what_is_asked_and_keeps_the_old_file(configure, tmp_path):
    old = MUNICH | {"stars": [[30, 40, 30.5, 41]], "sun_radius": 20, "turn": {"reverse": True}}
    changes = "turn.motor=StepDir turn.pins=2,3 turn.steps_per_turn=16000 turn.speed=20"
    done = configure(*changes.split(), "allow_sun=True", "--unset", "sun_radius", holding=old)
    wanted = old | {"turn": STEPDIR | {"reverse": True}, "allow_sun": True}
    assert json.loads(done.text) | {"sun_radius": 20} == wanted and "sun_radius" not in done.text
    assert re.search(r"^sun_radius +20 +15$", done.out, re.M)
    assert json.loads((tmp_path / f"{POINTER}.previous").read_text()) == old


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        (["lat=95"], "lat must be"),
        (["latitude=5"], "did you mean lat?"),
        (["turn.sped=5"], "did you mean turn.speed?"),
        (["gps_rx_pin=5"], "two jobs"),
        (["target=Vulcan"], "Vulcan"),
        (["sun_radius=NaN"], "sun_radius"),
        (["lat"], "not KEY=VALUE"),
        (["--unset", "nothing"], "has no nothing"),
        (["--here"], "skypoint site add"),
        (["--host-wifi", "Scope"], "wifi.password"),
    ],
)
def test_a_mistake_is_named_and_changes_nothing(configure, words, cause):
    done = configure(*words, holding=MUNICH)
    assert (done.status, done.text) == (1, json.dumps(MUNICH))
    assert cause in done.err and done.err.count("\n") == 1


def test_a_file_that_the_gadget_refuses_can_be_seen_and_mended(configure):
    seen = configure(holding=MUNICH | {"sun_radious": 20})
    assert seen.status == 1 and "sun_radious" in seen.out and "refuses" in seen.err
    assert json.loads(configure("--unset", "sun_radious").text) == MUNICH


@pytest.mark.parametrize("contents", ['{"version": 1, "lat": ', '{"version": 99}'])
def test_a_damaged_or_newer_file_is_kept_even_when_starting_afresh(configure, tmp_path, contents):
    for number in (1, 2):
        refused = configure("sun_radius=20", holding=contents)
        assert (refused.status, refused.text) == (1, contents)
        assert json.loads(configure("--afresh", "sun_radius=20").text)["sun_radius"] == 20
        assert (tmp_path / f"{POINTER}.old{number}").read_text() == contents


def test_a_draft_that_a_power_cut_left_is_not_lost(configure, tmp_path):
    (tmp_path / f"{POINTER}.new").write_text(json.dumps(MUNICH))
    done = configure("--gadget", "sky_pointer", "sun_radius=20")
    assert json.loads(done.text) == MUNICH | {"sun_radius": 20}


def test_the_password_is_stored_and_never_printed(configure):
    runs = [configure("--join-wifi", "Sam’s 🔭", holding=MUNICH, typed="1234 5678\n")]
    wifi = {"mode": "join", "ssid": "Sam’s 🔭", "password": "1234 5678"}
    assert json.loads(runs[0].text)["wifi"] == wifi and "🔭" in runs[0].text
    runs += [configure(), configure("--json"), configure("wifi.password=56785678")]
    assert json.loads(runs[-1].text)["wifi"]["password"] == "56785678"
    for words in (["wifi.password=1234", "5678"], ["wifi.pasword=5678"], ["wifi={5678"]):
        runs.append(configure(*words))
    runs.append(configure("--no-wifi"))
    assert json.loads(runs[-1].text) == MUNICH
    runs.append(configure(holding=MUNICH | {"wifi": {"ssid": "Home", "key": "1234 5678"}}))
    runs.append(configure(holding='{"version": 1, "wifi": {"password":\n 1234 5678}}'))
    assert not [run.all for run in runs if "5678" in run.all]


def test_place_and_zone_come_from_a_remembered_site_or_the_computer(configure):
    new = {"file": ALMANAC, "holding": {"version": 1}}
    assert json.loads(configure("--at", "35.7,139.7", **new).text)["zone"] == "JST-9"
    with remembered.editing() as sites:
        sites.entries["home"] = {"lat": 59.9, "lon": 10.7, "height_m": 90, "tz": "Europe/Oslo"}
        sites.default = "home"
    oslo = {"version": 1, "lat": 59.9, "lon": 10.7, "zone": "CET-1CEST,M3.5.0,M10.5.0/3"}
    assert json.loads(configure("--here", **new).text) == oslo
    assert json.loads(configure("zone=UTC+2", file=ALMANAC).text)["zone"] == "<+02>-2"
    pointer = configure("--here", "--gadget", "sky_pointer")
    assert json.loads(pointer.text)["height_m"] == 90


def test_a_change_keeps_the_comments_and_the_spelling_of_the_rest(configure):
    by_hand = """{"version": 1,  // At home.\n "lat": "51°28'N", "lon": 0.10, "target": "Mars"}"""
    done = configure("target=Vega", file=ALMANAC, holding=by_hand)
    assert done.text == by_hand.replace("Mars", "Vega")


def test_a_key_that_is_newer_than_the_file_brings_the_gadgets_upgrade(configure, monkeypatch):
    def checked_settings(stored):
        if stored and stored["version"] == 1 and "dim" in stored:
            raise ValueError("there is no setting dim")
        return {"lat": None, "dim": 9} | (stored or {}) | {"version": 2}

    monkeypatch.setattr(pocket_settings, "checked_settings", checked_settings)
    done = configure("dim=5", file=ALMANAC, holding=MUNICH)
    assert json.loads(done.text) == MUNICH | {"version": 2, "dim": 5}


def test_a_running_pointer_is_parked_and_restarted_with_its_own_clock(f32, tmp_path, command):
    port = free_port()
    settings = MUNICH | {"version": 2, "start_time": "2026-12-18T21:00Z"}
    with live_gadget(f32, tmp_path, settings, pace=5) as usb:
        usb.type("goto capella")
        wait_until(lambda: "following" in usb.type("status"))
        assert command("configure", "--port", usb.port, "sun_radious=20").status == 1
        assert "following" in usb.type("status")

        wifi = ["--join-wifi", "Home", f"wifi.port={port}"]
        done = command("configure", "--port", usb.port, *wifi, typed="correct horse")
        assert done.status == 0 and "Parking" in done.err, done.all
        assert f"127.0.0.1 port {port}" in done.err and "horse" not in done.all
        status = usb.type("status")
        assert "at rest" in status and "time 2026-12-18T21:" in status  # And so not lost.

        refused = command("configure", "--port", usb.port, "lat=95")
        assert refused.status == 1 and "time 2026-12-18T21:" in usb.type("status")


def test_a_pointer_that_cannot_park_is_left_running(f32, tmp_path, command):
    # Home looks south at 18°, where the Sun is at the second time.
    home = {"turn": {"home": 180}, "tilt": {"home": 18}, "start_time": "2026-12-18T21:00Z"}
    with live_gadget(f32, tmp_path, MUNICH | home, pace=5) as usb:
        usb.type("nudge 40 0")
        wait_until(lambda: "moving" not in usb.type("status"))
        usb.type("time 2026-12-18T11:15Z")
        done = command("configure", "--port", usb.port, "sun_radius=20")
        assert done.status == 1 and "too near the Sun" in done.err and "--no-park" in done.err
        assert "tilt 58" in usb.type("status").replace("57.99", "58")
        assert command("configure", "--port", usb.port, "sun_radius=20", "--no-park").status == 0


def test_a_pin_that_only_the_board_can_refuse_is_reported(f32, tmp_path, command):
    with live_gadget(f32, tmp_path, MUNICH) as usb:
        usb.type("status")
        done = command("configure", "--port", usb.port, "gps_rx_pin=12")
    assert done.status == 1 and "did not start again: not pointing: gps_rx_pin" in done.err


def test_an_almanac_starts_again_with_the_computers_clock(f32, tmp_path, command, monkeypatch):
    monkeypatch.setattr(usb_module, "_BUSY_S", 0.1)
    screen = tmp_path / "screen"
    with live_gadget(f32, tmp_path, {"version": 1}, "pocket_almanac") as usb:
        wait_until(lambda: screen.exists() and "Place not set" in screen.read_text())
        start = Instant.from_seconds(int(time.time()))
        done = command("configure", "--port", usb.port, "--at", "35.7,139.7")
        assert done.status == 0, done.all
        wait_until(lambda: "Rise" in screen.read_text())
    minutes = [(start + late_s).iso(9)[11:16] for late_s in (0, 60)]
    assert any(minute in screen.read_text().splitlines()[0] for minute in minutes)
