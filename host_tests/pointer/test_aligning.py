"""Aligning a faulty mount and measuring its play, at the console."""

import random
import re

import numpy as np
import pytest

from skypoint import find
from skypoint_tools.device.simulated_mount import SimulatedMount, hobby_faults
from support.pointer_bench import HERE, MARCH_NOON, STEP, Bench

PLAY = {"tilt": {"backlash": 1.5}, "turn": {"backlash": 1.5}}


def hobby_bench(seed=1):
    return Bench(built=SimulatedMount(**hobby_faults(random.Random(seed).uniform)), **PLAY)


@pytest.mark.parametrize("zero", [1, -5])
@pytest.mark.parametrize("version", [1, 2])
def test_three_right_stars_are_accepted_and_solve_a_tube_set_off_level(version, zero):
    bench = Bench(built=SimulatedMount({"start": -zero}), version=version)
    answers = [bench.align_on(name) for name in ("sirius", "dubhe", "alpheratz")]
    assert "alignment stars: 3" in answers[-1] and "tilt zero" in answers[-1]
    assert bench.pointer.alignment().tilt_zero == pytest.approx(zero, abs=0.1)


def test_status_shows_the_model_its_residual_and_the_star_to_add():
    bench = hobby_bench()
    for _ in range(6):
        name = re.search("next star: (.*)\r", bench.do("status"))[1]
        bench.align_on(name)
    status = bench.do("status")
    assert re.search(r"alignment stars: 6, worst miss [0-4]\.\d', residual [0-2]\.\d'", status)
    assert f"  6 {name} " in status
    assert re.search(r"model: attitude, tilt zero \S+, tilt scale 1\.00[3-7].*skew", status)


def test_the_next_star_is_one_that_it_can_reach():
    bench = Bench(tilt={"max": 40}, turn={"min": -60, "max": 60})
    assert "ok" in bench.do(f"goto {bench.pointer.next_star().name}")


def test_a_wrong_star_is_refused_by_name():
    bench = hobby_bench()
    for name in ("sirius", "dubhe", "alpheratz", "capella", "menkar"):
        bench.align_on(name)
    assert "refused: Castor disagrees" in bench.align_on("pollux", taken_for="castor")
    assert len(bench.saved["stars"]) == 5


def test_a_wrong_star_that_slipped_in_is_named_later_and_can_be_dropped():
    bench = hobby_bench()
    bench.align_on("alpheratz")
    assert "alignment stars: 2" in bench.align_on("pollux", taken_for="castor")
    for name in ("sirius", "capella", "dubhe", "menkar"):
        if "unalign" in (answer := bench.align_on(name)):
            break
    assert "refused: star 2 (Castor) disagrees" in answer and "type unalign 2" in answer
    bench.do("unalign 2")
    assert "alignment stars" in bench.do("sync")
    assert (
        bench.saved["star_names"][-1].lower() == name and "Castor" not in bench.saved["star_names"]
    )
    assert "refused: the star's number must be from 1" in bench.do("unalign 9")


def test_the_sun_is_avoided_by_a_mount_whose_faults_are_known():
    """Flipped over, a tilt zero counts twice."""
    mount = SimulatedMount({"start": -5}, {"steps_per_turn": 4060}, sight_skew=1.5)
    bench = Bench(built=mount, tilt={"max": 185}, turn={"min": -100, "max": 100})
    for name in ("dubhe", "capella", "deneb", "pollux", "mirfak", "kochab"):
        bench.pointer.nudge(*mount.way_to(*place_of(name, bench)))
        bench.settle()
        bench.centre(name)
        bench.do(f"sync {name}")
    bench.do("park")
    bench.do(f"time {MARCH_NOON}")
    nearest = 180
    for command in [":RS#:Mn#", "nudge 25 -70", "nudge 30 0", ":RS#:Mw#", "nudge 0 -30"]:
        bench.send(command + "\r")
        for _ in range(100):
            bench.wait(0.1)
            nearest = min(nearest, bench.true_miss(find("sun")))
    assert 15 < nearest < 25


def place_of(name, bench):
    seen = HERE.look(find(name), bench.pointer.time())
    return seen.alt, seen.az


def prompt(bench, line):
    said = bench.send(line + "\r")
    for _ in range(3):
        bench.settle()
        said += bench.send("")
    return said


def measure(bench, name):
    """Answer as somebody would who can see half a step."""
    shaft = getattr(bench.mount, name)
    assert "Then type next" in prompt(bench, f"backlash {name}")
    mark, said = shaft.angle(), prompt(bench, "next")
    while "short, past, on" in said:
        beyond = mark - shaft.angle()
        word = "on" if abs(beyond) <= STEP / 2 else "past" if beyond > 0 else "short"
        said = prompt(bench, word)
    return said


@pytest.mark.parametrize(
    ("name", "play", "set_before"),
    [("tilt", 1.5, 0), ("turn", 0.4, 3), ("turn", 5, 1), ("tilt", 0, 0)],
)
def test_the_guided_command_measures_the_play(name, play, set_before):
    bench = Bench(
        built=SimulatedMount(**{name: {"play": play}}), **{name: {"backlash": set_before}}
    )
    assert f"{name}.backlash is now" in measure(bench, name)
    assert bench.saved[name]["backlash"] == pytest.approx(play, abs=STEP)


def test_measuring_can_be_given_up_and_says_what_it_needs():
    bench = Bench(built=SimulatedMount(turn={"play": 9}), tilt={"min": -5})
    assert "refused: name the axis" in prompt(bench, "backlash")
    assert "refused: it needs 11 degrees each way" in prompt(bench, "backlash tilt")
    prompt(bench, "backlash turn")
    assert "type next or stop" in prompt(bench, "yes")
    prompt(bench, "stop")
    assert "commands:" in prompt(bench, "next")
    assert "the backlash is over 8 degrees" in measure(bench, "turn")
    assert "turn" not in bench.saved


def test_play_is_taken_up_when_following_turns_back():
    bench = Bench(built=SimulatedMount({"play": 1.5}, {"play": 1.5}), **PLAY)
    star = bench.star(30, 178)  # It rises to the meridian, and then sinks.
    bench.pointer.goto(star)
    tilts = []
    for _ in range(60):
        bench.pointer.update(60000)
        bench.settle()
        tilts.append(bench.mount.tilt.angle())
        assert bench.true_miss(star) < 1.5 * STEP
    assert np.ptp(tilts) > 5 * STEP


def test_a_backlash_set_wrong_does_not_depend_on_the_side_that_it_comes_from():
    bench = Bench(built=SimulatedMount({"play": 1.8}, {"play": 1.2}), **PLAY)
    star, arrivals = bench.star(40, 100), []
    for start in [(20, 80), (60, 120), (20, 120)]:
        bench.go(*start)
        bench.pointer.goto(star)
        bench.settle()
        arrivals.append(np.subtract(bench.true_path[-1], bench.pointer.axes()))
    for angles in ["-0.2 -0.2", "0.1 0", "0 -3"]:
        bench.do(f"nudge {angles}")
        arrivals.append(np.subtract(bench.true_path[-1], bench.pointer.axes()))
    assert np.ptp(arrivals, axis=0).max() < STEP / 2
