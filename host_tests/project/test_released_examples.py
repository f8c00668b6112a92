"""Each release's examples run, unedited, on today's library in a Pico's heap."""

import json
from pathlib import Path

import pytest

from skypoint_tools.commands.deploy.record import InstallRecord, fingerprint
from skypoint_tools.generate.released import line_end_forms
from skypoint_tools.paths import EXAMPLES
from support import pocket_almanac_rig, sky_pointer_rig
from support.field_dialogues import SET_UP, typed
from support.orbits import ISS
from support.pocket_almanac_rig import LOOK, PICO_HEAP_BYTES, gps, tap, wait
from support.releases import KEPT, RELEASES, examples_of

TESTS = Path(__file__).parents[1]
PAGES = {
    "ad26182": "% lit,Up now,Chart,~~~~,Lat,Winter,local,Rise",
    "c199571": "% lit,Up now,Chart,~~~~,True az,Next pass,Coming up,Eclipses,Lat,Winter,local,Rise",
}


@pytest.fixture(params=RELEASES)
def release(request):
    return request.param


@pytest.fixture
def examples(release, tmp_path):
    return examples_of(release, tmp_path / "examples")


def stored(gadget, folder, release):
    """The fixture of the settings that this release wrote."""
    name = f"{gadget}_version_{RELEASES.index(release) + 1}.json"
    return json.loads((TESTS / folder / "fixtures" / name).read_text("utf-8"))


def test_every_released_file_is_still_in_the_examples_or_has_been_kept():
    paths = [*EXAMPLES.glob("*/*.py"), *KEPT.glob("*/*/*.py")]
    held = {fingerprint(form) for path in paths for form in line_end_forms(path.read_bytes())}
    programs = InstallRecord.of_releases().programs.values()
    lost = [name for files in programs for name in files if not files[name] <= held]
    assert lost == [], f"copy the released ones to {KEPT / RELEASES[-1]}"
    assert sorted(path.stem for path in KEPT.glob("*.txt")) == sorted(RELEASES)


def test_the_almanac_shows_every_page_again_and_again(
    f32, release, examples, tmp_path, monkeypatch
):
    monkeypatch.setattr(pocket_almanac_rig, "EXAMPLE", examples / "pocket_almanac")
    settings = stored("pocket_almanac", "pocket", release) | {"target": "Moon"}
    if release != "ad26182":
        settings |= {"display": "ssd1306"}
    pages = PAGES[release].split(",")
    tour = (tap(">") + wait(1) + LOOK) * len(pages)
    choose_vega = tap(">>>> o>>o") + wait(1) + tap("o") + wait(1) + LOOK + tap("O")
    steps = gps("2026-12-18 21:30:00", settings["lat"], settings["lon"]) + wait(11)
    looks, _ = pocket_almanac_rig.session(
        f32, tmp_path, steps + tour + choose_vega + tour, settings
    )
    for look, words in zip(looks, [*pages, "~~~~", *pages], strict=True):
        assert words in look.words and "memory" not in look.words
    saved = json.loads((tmp_path / pocket_almanac_rig.SETTINGS_FILE).read_text())
    assert saved["target"] != "Moon" and saved["zone"] == settings["zone"]


def test_the_pointer_follows_every_body_syncs_and_saves(f32, release, examples, tmp_path):
    own = json.loads((examples / "sky_pointer/sky_pointer.json").read_text())
    own |= {"lat": 51.5, "lon": -0.1, "start_time": "2025-12-27T03:03Z"}
    planets = ["mercury", "venus", "mars", "saturn", "uranus", "neptune", "moon", "jupiter"]
    lines = [f"goto {name}" for name in planets] + ["", "", "sync", "status", "park"]
    if release != "ad26182":
        (tmp_path / "iss.txt").write_text(ISS)
        own |= {"satellites_file": "iss.txt"}
        lines[-1:] = ["goto iss", "", "", "", "", "status", "park"]
    result = sky_pointer_rig.run(
        f32,
        tmp_path,
        own,
        examples / "sky_pointer/main.py",
        seconds=3 * len(lines) + 10,
        typed=[[3 * number + 1, line + "\r"] for number, line in enumerate(lines)],
        heap=PICO_HEAP_BYTES,
    )
    assert "following Jupiter" in result.said and ("following ISS" in result.said) == (
        release != "ad26182"
    )
    assert "heap" not in result.said and "could not" not in result.said
    assert result.end["running"] and (result.tilt[-1], result.turn[-1]) == (0, 0)
    assert len(json.loads((tmp_path / sky_pointer_rig.SETTINGS_FILE).read_text())["stars"]) == 1


def test_the_field_calculator_finds_the_moon_where_todays_does(f32, release, examples):
    def answer(folder, set_up):
        start = f"import sys\nsys.path.append({str(folder / 'field_calculator')!r})\nimport field"
        said = f32.run(start, stdin=typed([*set_up, "1", "moon"]), heap=str(PICO_HEAP_BYTES))
        return [line for line in said.splitlines() if line.startswith(("Alt", "Az"))]

    set_up = SET_UP[1:] if release == "ad26182" else SET_UP  # It asked for that at once.
    assert answer(examples, set_up) == answer(EXAMPLES, SET_UP) != []
