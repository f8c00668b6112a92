"""The simulated mount has the faults that it claims, as the pointer is judged by it."""

import pytest
from scipy.spatial.transform import Rotation

from skypoint_tools.device.simulated_mount import SimulatedAxis, SimulatedMount
from support.sky_pointer_rig import degrees_apart, direction


def angle_after(axis, *goals):
    step = 0
    for goal in goals:
        while step != goal:
            step += 1 if goal > step else -1
            axis.drive(step)
    return axis.angle()


def test_play_holds_the_shaft_until_it_is_taken_up():
    arguments = {"steps_per_turn": 3600, "start": 5, "play": 2, "slack": 0.25}
    moves = [(15,), (100,), (100, 80), (100, 0)]
    angles = [angle_after(SimulatedAxis(**arguments), *goals) for goals in moves]
    assert angles == pytest.approx([5, 13.5, 13.5, 5.5])


def test_lost_steps_add_up():
    assert angle_after(SimulatedAxis(3600, loses_every=50), 500, 0) == pytest.approx(-1)


def test_it_points_where_scipy_says_and_knows_the_way_back():
    mount = SimulatedMount({"start": 40}, {"start": 200}, 30, 8, 100, 2, -3)
    frames = Rotation.from_euler("ZYZ", [100, 8, 30 - 100 + 200], degrees=True)
    frames *= Rotation.from_euler("XYZ", [-2, -40, -3], degrees=True)
    place = mount.alt_az()
    assert degrees_apart(direction(*place), frames.apply([1, 0, 0])) < 1e-9
    assert mount.miss(place[0] + 7, place[1]) == pytest.approx(7)
    elsewhere = SimulatedMount({"start": 10}, {"start": 170}, 30, 8, 100, 2, -3)
    assert elsewhere.way_to(*place) == pytest.approx((30, 30), abs=1e-4)
