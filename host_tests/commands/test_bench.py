"""`skypoint bench` runs and reports. How fast things are is for it to say, not for tests."""

import re

import pytest

from skypoint_tools import cli
from skypoint_tools.benchmark.jobs import JOBS, Row
from skypoint_tools.commands import bench


def figures(report):
    return [float(figure) for figure in re.findall(r"(?m)^.{38} *([\d.]+) (?:ms|KB|×)", report)]


@pytest.mark.thorough
def test_the_emulated_pico_reports_beside_the_target(skypoint, uf2):
    done = skypoint("bench", "sun", "linked-reset", "--uf2", uf2)
    assert done.returncode == 0, done.stderr
    assert done.stdout.startswith("Emulated Pico")
    assert re.search(r"look at the Sun +[\d.]+ ms +at most 20 ms +(met|MISSED)", done.stdout)
    imported, linked = done.stdout.split("Linked, with the series summed by the kernel:")
    assert "Imported, with the series summed in plain Python:" in imported
    assert re.search(r"from reset.* [\d.]+ ms +at most 110 ms +(met|MISSED)", linked)


@pytest.mark.thorough
def test_every_job_runs_on_micropython(skypoint, runtime):
    done = skypoint("bench", "--micropython", runtime("f32"))
    assert done.returncode == 0, done.stderr
    for label in ("one day", "Tracker.at", "Neptune", "one more star", "heap with", "1000 days"):
        assert label in done.stdout
    rows = [line for line in done.stdout.splitlines()[1:] if not line.endswith(":")]
    assert len(figures(done.stdout)) == len(rows)
    assert "Linked, with the series summed" in done.stdout and "whats_up" in done.stdout
    assert min(figures(done.stdout)) > 0


def test_events_keep_no_more_heap_over_1000_days_than_over_10(skypoint, f32):
    short, _, long = figures(skypoint("bench", "scaling").stdout)[3:]
    assert long < short + 1


def test_cpython_runs_beside_both_peers(skypoint):
    heading, *rows = skypoint("bench", "--cpython", "sun", "events").stdout.splitlines()
    assert re.search("skypoint +Astronomy Engine +PyMeeus", heading)
    assert len(rows) == 2 and max(map(len, [heading, *rows])) <= 80
    assert all(re.search(r"( +[\d.]+){3} +(ahead|BEHIND)$", row) for row in rows)


@pytest.mark.parametrize("body", ["sun", "moon", "mars", "star"])
def test_the_libraries_answer_the_same_question(body):
    from skypoint_tools.benchmark.adapters import ADAPTERS

    ours, engine, meeus = (each.look_function(body)(each.time(9551.33)) for each in ADAPTERS)
    assert engine == pytest.approx(ours, abs=0.01)
    # PyMeeus is let off the parallax, which is a degree for the Moon.
    assert meeus == pytest.approx(ours, abs=1.1 if body == "moon" else 0.01)


def test_a_time_is_a_ceiling_and_a_speed_up_a_floor():
    assert Row("", 19, "ms", 20).meets_target()
    assert not Row("", 21, "ms", 20).meets_target()
    assert Row("", 4, "×", 3).meets_target()
    assert not Row("", 2, "×", 3).meets_target()


@pytest.mark.parametrize(
    "arguments, cause",
    [
        (["pluto"], ", ".join(JOBS)),
        (["--cpython", "--port", "a0"], "only one of"),
        (["--cpython", "heap"], "measure MicroPython"),
        (["--uf2", __file__], "not a .uf2"),
        (["--uf2", "missing.uf2"], "missing.uf2"),
    ],
)
def test_a_mistake_gets_one_line(arguments, cause, capsys):
    assert cli.main(["bench", *arguments]) == 1
    (line,) = capsys.readouterr().err.splitlines()
    assert cause in line


@pytest.mark.parametrize("arguments, extra", [([], "emulator"), (["--cpython"], "peers")])
def test_a_missing_extra_is_named(arguments, extra, capsys, monkeypatch):
    monkeypatch.setattr(bench, "find_spec", lambda name: None)
    assert cli.main(["bench", *arguments]) == 1
    assert f"needs the `{extra}` extra" in capsys.readouterr().err
