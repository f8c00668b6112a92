import json
import xml.etree.ElementTree as ElementTree
from datetime import UTC, datetime
from pathlib import Path

import pytest

from skypoint import Instant, Star
from skypoint_tools.cli import COMMANDS, main
from skypoint_tools.reference import jpl

WHEN = ("--time", "2024-12-18T03:30Z")
T = Instant(2024, 12, 18, 3, 30)
SYDNEY = ("--at", "-33.87,151.21")
ARCSEC = 1 / 3600


@pytest.fixture
def sky(capsys):
    def run(*arguments):
        assert main(["sky", *arguments]) == 0
        printed = capsys.readouterr().out
        return json.loads(printed) if "--json" in arguments else printed

    return run


@pytest.mark.parametrize(
    ("target", "body", "name", "held_by"),
    [
        ("SUN", "sun", "Sun", "Sgr"),
        ("mars", "mars", "Mars", "Cnc"),
        ("18:36:56,+38:47:06", Star(279 + 14 / 60, 38.785), "18:36:56,+38:47:06", "Lyr"),
        ("279,25; -38,5", Star(279.25, -38.5), "279,25; -38,5", "CrA"),
    ],
)
def test_json_agrees_with_jpl(sky, target, body, name, held_by):
    (found,) = sky(*SYDNEY, *WHEN, "--pressure", "0", "--json", target)
    expected = jpl.look(body, [T], -33.87, 151.21)
    assert found.pop("name") == name
    assert found.pop("constellation") == held_by
    angles = {key: getattr(expected, key)[0] for key in ("alt", "az", "ra", "dec")}
    assert found == pytest.approx(angles, abs=2 * ARCSEC)


@pytest.mark.parametrize(
    "place",
    [
        "-33.87,151.21",
        "\N{MINUS SIGN}33.87, 151.21",
        "-33,87;151,21",
        "-33:52:12,151:12:36",
        "33°52'12\"S 151°12'36\"E",
        "S 33 52 12, E 151 12 36",
        " 33d52m12s S , 151d12m36s ",
        "-33.87 151.21",
    ],
)
def test_a_place_works_as_typed(sky, place):
    assert "From -33.8700, 151.2100" in sky("--at", place, *WHEN, "sun")


def test_the_table_keeps_the_order_given_and_marks_what_is_down(sky):
    *said, sun, moon = sky("sun", *SYDNEY, *WHEN, "moon").splitlines()
    assert sun.split()[0] == "Sun"
    assert "289.56" in sun and sun.endswith("Sagittarius")
    assert moon.startswith("Moon")
    assert "Moon is below the horizon." in said


@pytest.mark.parametrize(
    ("line", "remark"),
    [
        # These three are from DE421: 05:52:33, 20:10:08 and 00:34:17.
        ("34.2,-119 --tz -7 --time 2022-07-10T03:00 sun", "Sun rises at 05:53, in 2 h 53 min."),
        (
            "34.2,-119 --tz -7 --time 2022-07-10T20:00",
            "daylight: the Sun sets at 20:10, in 10 min.",
        ),
        ("47.4,8.5 --tz 1 --time 2024-02-01T12:00 moon", "Moon rises at 00:34 on 2024-02-02,"),
        ("34.2,-119 --tz -7 --time 2022-07-10T20:40 vega", "It is twilight: the Sun is 6° below"),
        (
            "34.2,-119 --tz -7 --time 2022-07-10T05:53 sun",
            "Sun is on the horizon, and sets at 20:10",
        ),
        ("51.5,0 canopus", "Canopus never rises here."),
        ("78.2,15.6 --time 2026-12-01 sun", " on 2027-02-1"),
    ],
)
def test_it_says_when_it_is_light_and_when_a_target_will_rise(typed, line, remark):
    assert remark in typed(f"sky --at {line}").out


def test_it_has_nothing_to_add_at_night_about_what_is_up(typed):
    assert typed("sky --at 51.5,0 --time 2026-12-18T21:30 capella").out.splitlines()[1] == ""


def test_the_time_defaults_to_now(sky):
    shown = sky(*SYDNEY, "sun").split(" at ")[1].split(",")[0]
    assert abs((datetime.now(UTC) - datetime.fromisoformat(shown)).total_seconds()) < 60


def test_with_no_target_it_lists_what_is_up_and_can_draw_it(sky, tmp_path):
    found = sky(*SYDNEY, *WHEN, "--json", "--svg", str(tmp_path / "sky.svg"))
    names = [row["name"] for row in found]
    assert names[:2] == ["Sun", "Venus"]
    assert {"Neptune", "Vega", "Antares"} < set(names)
    assert not {"Moon", "Betelgeuse"} & set(names)
    assert min(row["alt"] for row in found) >= 0
    assert "Venus" in "".join(ElementTree.parse(tmp_path / "sky.svg").getroot().itertext())


@pytest.mark.parametrize(("faintest", "more"), [("3.5", False), ("4.5", True), ("99", True)])
def test_a_fainter_limit_adds_the_second_catalogue(sky, faintest, more):
    names = {row["name"] for row in sky(*SYDNEY, *WHEN, "--json", "--faintest", faintest)}
    assert {"Neptune", "M7"} < names
    assert ("C106" in names, "Alshain" in names) == (more, more)


def test_the_second_catalogues_names_need_no_quotes(typed):
    found = typed("sky --at 0,0 --json omega Centauri NGC 224 47 Tuc the Double Cluster").json()
    shown = [(row["name"], row["constellation"]) for row in found]
    assert shown == [("C80", "Cen"), ("M31", "And"), ("C106", "Tuc"), ("C14", "Per")]
    assert "did you mean Alcor" in typed("sky --at 0,0 alcorr").refusal()


def test_a_file_comes_before_a_faint_star_of_the_same_name(typed, tmp_path):
    comets = (Path(__file__).parents[2] / "docs/examples/comets.txt").read_text()
    (line,) = [line for line in comets.splitlines() if "Hale-Bopp" in line]
    (tmp_path / "comets.txt").write_text(line.replace("(Hale-Bopp)", "(ATLAS)    "))
    asked = "sky --at 89,0 --time 2020-06-01 atlas"
    assert "Taurus" in typed(asked).out
    assert "(ATLAS) does not rise" in typed(asked, "--elements", tmp_path / "comets.txt").out


def test_a_board_gives_the_same_list(sky, capsys, simulated_port):
    port = simulated_port()
    assert main(["deploy", "--port", port]) == 0
    capsys.readouterr()
    # The board has no atlas, and so neither the boundaries nor Alcor.
    for targets in ([], ["moon", "alpha Ori", "12h,-5", "alcor", "NGC 224"]):
        arguments = (*SYDNEY, "--time", "2024-12-18T03:30:00.5Z", "--json", *targets)
        for there, here in zip(sky(*arguments, "--port", port), sky(*arguments), strict=True):
            assert there == pytest.approx(here, abs=3 * ARCSEC)


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("--at", "95,0"), "latitude"),
        (("--at", "-8 13 30 N,0"), "not both"),
        (("--at", "12:61:00,0"), "minutes"),
        (("--at", "nan,0"), "latitude"),
        (("--at", ""), "place"),
        ((), "--at"),
        ((*SYDNEY, "--time", "2026-02-30"), "day"),
        ((*SYDNEY, "--time", "teatime"), "ISO 8601"),
        ((*SYDNEY, "--time", "1700-01-01", "sun"), "1900 to 2100"),
        ((*SYDNEY, "--pressure", "nan"), "--pressure"),
        ((*SYDNEY, "--pressure", "-5"), "pressure"),
        ((*SYDNEY, "jupitre"), "did you mean Jupiter"),
        ((*SYDNEY, "--svg", "no/such/folder/sky.svg", "sun"), "sky.svg"),
    ],
)
def test_bad_input_gets_one_line_that_names_the_cause(typed, arguments, cause):
    assert cause in typed("sky", *arguments).refusal()


def test_the_bare_command_lists_every_subcommand(skypoint):
    listed = {line.split()[0] for line in skypoint().stdout.splitlines() if line.strip()}
    assert set(COMMANDS) < listed
