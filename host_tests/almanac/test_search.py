"""The general search for crossings and turns, on functions whose answers are known."""

import random
from math import acos, atan, cos, pi, sin

import pytest

from skypoint._shared.search import crossing, crossings, turning_point


def find_root(shape, root, length):
    def function(seconds):
        calls.append(seconds)
        x = (seconds - root) / length
        if shape == "step":
            return 1 if x > 0 else -1
        return {"line": -x, "arc": sin(x), "steep": atan(300 * x)}[shape]

    calls = []
    found = crossing(function, 0, length, 0.01)
    assert found in calls
    return found, len(calls) - 2


@pytest.mark.parametrize(
    "shape, most_calls", [("line", 2), ("arc", 6), ("steep", 20), ("step", 40)]
)
def test_a_crossing_is_found_in_few_calls(compute, shape, most_calls):
    rng = random.Random(1)
    rows = [
        (shape, root, 600)
        for root in [0.001, 300, 599.99, *(rng.uniform(0, 600) for _ in range(100))]
    ]
    for (_, root, _), (found, calls) in zip(rows, compute(find_root, rows), strict=True):
        assert abs(found - root) < 0.03 and calls <= most_calls


def test_it_ends_when_the_floats_are_coarser_than_the_tolerance(compute):
    ((found, calls),) = compute(find_root, [("step", 20000000.3, 30000000)])
    assert found == pytest.approx(20000000.3, rel=1e-6) and calls <= 60


def wave(level, start, end):
    def function(seconds):
        return cos(seconds / 100) - level

    def slope(seconds):
        return -sin(seconds / 100)

    return crossings(function, slope, start, end, 0.001), turning_point(slope, start, end, 0.001)


def test_crossings_either_side_of_a_turn(compute):
    half, low = 100 * acos(0.999), 100 * pi
    cases = {
        (0.999, -70, 100): ([-half, half], 0),
        (-0.999, 250, 400): ([low - half, low + half], low),
        (0.999, -2, 100): ([half], 0),
        (1.001, -70, 100): ([], 0),
        (-0.5, -70, 100): ([], 0),
        (0.999, 10, 100): ([], None),
    }
    for (roots, turn), found in zip(cases.values(), compute(wave, cases), strict=True):
        assert found[0] == pytest.approx(roots, abs=0.01)
        assert found[1] == pytest.approx(turn, abs=0.01)
