"""`Alignment(fit_mount=True)`, against simulated mounts whose faults are known."""

import random
from math import asin, cos, degrees, radians, sin

import numpy as np
import pytest

from skypoint import Instant, Observer, find
from skypoint.mount.alignment import Alignment
from skypoint_tools.device.simulated_mount import SimulatedMount, hobby_faults
from support.sky_pointer_rig import degrees_apart, direction

SCALE = 4096 / 4075.77
BUILT = {"facing": 70, "lean": 8, "lean_az": 200, "axis_skew": 0.8, "sight_skew": -1.2}


def true_place(tilt, turn, built=BUILT, zero=2.5):
    """Where a mount points when its axes read so."""
    shafts = {"start": (tilt - zero) * SCALE}, {"start": turn * SCALE}
    return SimulatedMount(*shafts, **built).alt_az()


def seeded_stars(rng, count, zero, noise=0.035, play=0):
    built = {
        key: value
        for key, value in hobby_faults(rng.uniform).items()
        if key not in ("tilt", "turn")
    }
    stars = []
    while len(stars) < count:
        pose = degrees(asin(rng.uniform(0.3, 0.95))) + zero, rng.uniform(-270, 270)
        place = true_place(*pose, built, zero)
        if all(degrees_apart(direction(*place), direction(*star[:2])) > 20 for star in stars):
            errors = [rng.gauss(0, noise) + rng.choice([-play, play]) / 2 for _ in pose]
            stars.append([*place, *np.add(pose, errors).tolist()])
    return stars


def verdict(stars, tolerance=0.5):
    try:
        return Alignment(stars, None, tolerance, fit_mount=True).solved()
    except ValueError as error:
        return str(error)


def solve(stars, poses, places):
    model = Alignment(stars, fit_mount=True)
    terms = model.tilt_zero, model.tilt_scale, model.turn_scale, model.axis_skew, model.sight_skew
    back = [
        model.to_axes(alt, az, tilt > 90, turn)
        for (alt, az), (tilt, turn) in zip(places, poses)  # noqa: B905
    ]
    return terms, [model.to_sky(*pose) for pose in poses], back


def test_every_fault_is_found_and_undone_upright_and_flipped(compute):
    sighted = [
        (20, -250),
        (75, -130),
        (35, 0),
        (160, 40),
        (110, 130),
        (25, 260),
        (60, 180),
        (140, -90),
    ]
    poses = [(10, 0), (45, 269), (45, -269), (85, 100), (100, -40), (170, 200)]
    places = [true_place(*pose) for pose in poses]
    stars = [(*true_place(*pose), *pose) for pose in sighted]
    [(terms, found, back)] = compute(solve, [(stars, poses, places)])
    assert terms == pytest.approx((2.5, SCALE, SCALE, 0.8, -1.2), abs=0.01)
    assert terms[1:3] == pytest.approx((SCALE, SCALE), abs=1e-4)
    apart = degrees_apart(direction(*np.transpose(found)), direction(*np.transpose(places)))
    assert apart.max() < 0.01
    assert abs(np.subtract(back, poses)).max() < 0.04


def test_the_blind_spot_over_a_skewed_mount_gives_the_nearest_pose():
    built = {"sight_skew": 1}
    sighted = [(20, 0), (70, 100), (160, 200), (110, 300), (40, 220)]
    model = Alignment([(*true_place(*pose, built), *pose) for pose in sighted], fit_mount=True)
    for flipped in (False, True):
        alt, az = true_place(*model.to_axes(89.6, 50, flipped), built)
        assert degrees_apart(direction(alt, az), direction(89.6, 50)) == pytest.approx(
            0.6, abs=0.05
        )


@pytest.mark.parametrize(("play", "tolerance"), [(0, 0.5), (0.5, 1)], ids=["tight", "some play"])
def test_two_or_three_right_stars_are_never_refused_for_a_home_5_degrees_out(
    sweep, play, tolerance
):
    rng = random.Random(1)
    for _ in range(sweep(20, 200)):
        stars = seeded_stars(rng, 3, rng.choice([-5, 5]), play=play)
        for count in (2, 3):
            assert isinstance(verdict(stars[:count], tolerance), list)


def test_faults_are_taken_on_as_the_stars_allow():
    sighted = [(25, 0), (35, 170), (75, -200), (30, 260), (72, 90), (20, -100), (150, 30)]
    stars = [(*true_place(*pose), *pose) for pose in sighted]
    assert [len(verdict(stars[:count])) for count in (1, 2)] == [0, 1]
    assert verdict(stars[:2]) == ["tilt_zero"]
    assert verdict(stars[:4])[:3] == ["tilt_zero", "tilt_scale", "turn_scale"]
    assert verdict(stars)[3:] == ["axis_skew", "sight_skew"]


def test_a_star_as_wrong_as_castor_for_pollux_is_named_and_no_other_is(sweep):
    rng, trials, shares = random.Random(2), sweep(10, 200), {}
    for count in (3, 4, 5, 6):
        caught = named = 0
        for _ in range(trials):
            stars, wrong, way = (
                seeded_stars(rng, count, 2.5),
                rng.randrange(count),
                rng.random() * 7,
            )
            stars[wrong][1] += 4.5 * sin(way) / cos(radians(stars[wrong][0]))
            stars[wrong][0] += 4.5 * cos(way)
            said = verdict(stars, 1)
            caught += "misidentified" in said
            named += f"star {wrong + 1} disagrees" in said
            assert "disagrees" not in said or f"star {wrong + 1} " in said
        shares[count] = caught / trials, named / trials
    print("caught and named, by number of stars:", shares)
    assert shares[4][0] >= 0.7 and min(shares[6]) >= 0.9


def test_a_motor_wired_backwards_is_still_named():
    stars = [(alt, az, tilt, -turn) for alt, az, tilt, turn in seeded_stars(random.Random(3), 4, 2)]
    assert "one axis turns backwards" in verdict(stars)


def test_the_most_helpful_star_is_far_from_those_in_hand():
    here, now = Observer(48, 11), Instant(2026, 12, 18, 21, 0)
    assert Alignment().helpful_stars(here, now)[0] == "Capella"
    low_in_the_east = [(alt, az, alt, az) for alt, az in [(20, 70), (25, 100), (40, 85)]]
    stars = Alignment(low_in_the_east, fit_mount=True).helpful_stars(here, now)
    best, least = (here.look(find(star), now) for star in (stars[0], stars[-1]))
    assert 240 < best.az < 340 and 50 < least.az < 120
    assert all(14 < here.look(find(star), now).alt < 79 for star in stars)
