"""The known-answer cases on every runtime, and the rule that judges them."""

import subprocess

import pytest

from skypoint_tools.commands.check.known_answers import (
    TOPICS,
    case_names,
    judging_source,
    program,
    tally,
)
from support.remote import FORMS

# The topics that hold the source texts' worked examples.
WORKED = """
    aberration angles atmosphere day_numbers daylight ecliptic galactic horizon hour_angles
    julian_days lunar_disc parallax precession rising small_sun small_sun_series solar_disc
    solar_time triangles uniform_sun
"""


@pytest.fixture
def run(compute, capsys):
    """Runs a program on the runtime of `compute`, and returns what it printed."""

    def on_cpython(source):
        exec(source, {})
        return capsys.readouterr().out

    return compute.interpreter.run if compute.interpreter else on_cpython


@pytest.mark.parametrize("compute", FORMS, indirect=True)
@pytest.mark.parametrize("topic", TOPICS)
def test_every_case_passes(run, topic):
    assert tally(topic, run(program(topic))) == (len(case_names(topic)), [])


def test_there_are_88_worked_examples_and_no_name_is_used_twice():
    names = [name for topic in TOPICS for name in case_names(topic)]
    assert len(set(names)) == len(names)
    assert sum(len(case_names(topic)) for topic in WORKED.split()) == 88


@pytest.mark.parametrize(
    "check",
    [
        "in_degrees('x', 1 + {arcsec} / 3600, 1, 1e-9)",
        "in_hours('x', 15 + {arcsec} / 3600, 1, 1e-10)",
        "in_arcseconds('x', (1 + {arcsec}) / 3600, 1, 1e-6)",
        "near('x', 1296000 + {arcsec}, 1296000, 1e-6)",
    ],
)
def test_narrow_floats_widen_a_tolerance_to_1_or_4_arcseconds_and_no_more(compute, run, check):
    allowed = {64: 0, 32: 1, 30: 4}[compute.bits]
    source = judging_source()
    for name, arcsec in (("inside", allowed * 0.8), ("outside", allowed * 1.2 + 1e-4)):
        source += f"case({name!r})(lambda: {check.format(arcsec=arcsec)})\n"
    inside, outside = run(source).splitlines()
    assert inside == "ok inside" and outside.startswith("FAIL outside")


def test_nan_and_an_exception_both_fail(run):
    source = "case('a')(lambda: near('x', float('nan'), 1, 9))\ncase('b')(lambda: 1 / 0)"
    assert [line[:6] for line in run(judging_source() + source).splitlines()] == [
        "FAIL a",
        "FAIL b",
    ]


def test_a_case_that_never_reports_has_failed():
    assert tally("aberration", "ok aberration-ecliptic\r\n", "power cut") == (
        1,
        ["FAIL aberration-ecliptic-sheet: power cut"],
    )


@pytest.mark.parametrize("topic", TOPICS)
def test_the_cases_compile_for_calculators(runtime, topic, tmp_path):
    source = tmp_path / "topic.py"
    source.write_text(program(topic), encoding="utf-8")
    assert subprocess.run([runtime("mpy-cross-1.9.4"), source]).returncode == 0
