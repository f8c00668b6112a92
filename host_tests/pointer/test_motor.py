import random

import numpy as np
import pytest

from skypoint.pointer._motor import Motor
from skypoint_tools.device.simulated_mount import SimulatedAxis

TICK_HZ = 1000
AXIS = {
    "min": -360,
    "max": 360,
    "home": 0,
    "speed": 30,
    "acceleration": 20,
    "steps_per_turn": 10800,
    "reverse": False,
}


def motor_and_steps(**changes):
    steps = [0]
    return Motor(AXIS | changes, TICK_HZ, steps.append), steps


def run(motor, ticks=None):
    """Its angle at each tick, for so many or else until it has arrived."""
    angles = []
    while len(angles) < ticks if ticks else not motor.has_arrived():
        motor.tick()
        angles.append(motor.angle())
    return np.array(angles)


def test_a_long_move_is_a_trapezium():
    motor, _ = motor_and_steps()
    motor.aim(120)
    angles = run(motor)
    t = np.arange(1, len(angles) + 1) / TICK_HZ
    ideal = np.select([t < 1.5, t < 4], [10 * t**2, 30 * t - 22.5], 120 - 10 * (5.5 - t) ** 2)
    assert t[-1] == pytest.approx(5.5, abs=0.01)
    assert abs(angles - ideal).max() < 0.1


@pytest.mark.parametrize("angle", [1 / 30, -0.1, 7, -360])
def test_it_lands_exactly_and_never_turns_back(angle):
    motor, steps = motor_and_steps()
    motor.aim(angle)
    run(motor)
    goal = round(angle * 30)
    assert steps == list(range(0, goal + np.sign(goal), np.sign(goal)))


def test_changes_of_mind_keep_within_speed_acceleration_and_limits():
    rng = random.Random(1)
    motor, steps = motor_and_steps(min=-40, max=25)
    stretches = []
    for _ in range(150):
        if rng.random() < 0.2:
            motor.brake()
        else:
            motor.aim(rng.uniform(-80, 80), rng.choice([1, 1, 0.2]))
        stretches.append(run(motor, rng.randint(1, 3000)))
    angles = np.concatenate(stretches)
    speeds = np.diff(angles[::250]) * 4
    assert set(np.diff(steps)) == {-1, 1}
    assert (angles.min(), angles.max()) == (-40, 25)
    assert 29 < abs(speeds).max() < 30.2
    assert abs(np.diff(speeds) * 4).max() < 20 + 1.1  # Steps blur it by that much.


def test_braking_stops_where_it_says():
    motor, _ = motor_and_steps()
    motor.aim(-300)
    before = run(motor, 2000)[-1]
    foretold = motor.stopping_angle()
    motor.brake()
    angles = run(motor)
    assert angles[-1] == angles.min() == foretold == pytest.approx(before - 22.5, abs=0.1)


def test_steps_count_from_home_and_reverse():
    motor, steps = motor_and_steps(home=90, reverse=True)
    motor.aim(89)
    assert (run(motor)[-1], steps[-1]) == (89, 30)


@pytest.mark.parametrize("reverse", [False, True])
def test_play_is_taken_up_through_any_change_of_mind(reverse):
    rng, shaft, steps = random.Random(2), SimulatedAxis(10800, play=1.5), [0]

    def drive(step):
        steps.append(step)
        shaft.drive(-step if reverse else step)

    motor = Motor(AXIS | {"reverse": reverse}, TICK_HZ, drive)
    motor.set_backlash(1.5)
    for _ in range(150):
        motor.aim(motor.angle() + rng.choice([-1, 1]) * rng.choice([0.04, 0.5, 9]), rng.random())
        run(motor, rng.randint(1, 700))
        assert shaft.angle() == pytest.approx(motor.angle(), abs=0.02)
    motor.is_parking = True
    motor.aim(0)
    run(motor)
    assert set(np.diff(steps)) == {-1, 1}
    assert steps[-1] == 0  # Where the next start counts from.


def test_a_slow_jog_does_not_crawl_through_the_play():
    motor, _ = motor_and_steps()
    motor.set_backlash(3)
    motor.aim(10, 0.01)
    assert run(motor, 500)[-1] > 0
