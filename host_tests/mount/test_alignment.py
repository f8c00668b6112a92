"""Alignment on every runtime, against bases turned by SciPy and mounts worked by ERFA."""

import erfa
import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from skypoint.mount.alignment import Alignment
from support.sky_pointer_rig import degrees_apart, direction

ARCMINUTE = 1 / 60
SPREAD = [(25, 10), (55, 130), (35, 250), (80, 300), (20, 190)]
SKY = [(alt, az) for alt in (0, 30, 60, 90) for az in range(0, 360, 45)]


def solved(stars, options=None, places=SKY):
    """The axes for each place, the residual and the tilt zero."""
    alignment = Alignment(stars, **(options or {}))
    return [alignment.to_axes(*place) for place in places], alignment.residual, alignment.tilt_zero


def refusal(stars, options=None):
    try:
        Alignment(stars, **(options or {}))
    except ValueError as error:
        return str(error)
    return "accepted"


def there_and_back(stars, places, flipped):
    alignment = Alignment(stars)
    poses = [alignment.to_axes(alt, az, flipped) for alt, az in places]
    return poses, [alignment.to_sky(tilt, turn - 360) for tilt, turn in poses]


def vectors(places):
    return direction(*np.transpose(places))


def angles(vector):
    turn, tilt = np.degrees(erfa.c2s(vector))
    return tilt, turn % 360


def sighted(base, places, rng=None, noise=0):
    """Each star as the axes of a base read it, missed by an RMS angle of `noise` degrees."""
    stars = []
    for place in places:
        error = rng.normal(0, np.radians(noise) / 2**0.5, 3) if noise else 0
        stars.append((*place, *angles(base.apply(direction(*place)) + error)))
    return stars


def worst_error(poses, base):
    return degrees_apart(vectors(poses), base.apply(vectors(SKY))).max()


def test_any_attitude_points_within_3_arcminutes_after_three_noisy_stars(compute, sweep):
    rng = np.random.default_rng(1)
    bases, rows = Rotation.random(sweep(20, 500), rng=rng), []
    for base in bases:
        places = [(rng.uniform(20, 60), az + rng.uniform(-20, 20)) for az in (30, 150, 270)]
        rows.append([sighted(base, places, rng, ARCMINUTE)])
    answers = compute(solved, rows)
    errors = [worst_error(poses, base) for (poses, *_), base in zip(answers, bases, strict=True)]
    print(f"median {np.median(errors) * 60:.2f}′, worst {max(errors) * 60:.2f}′")
    assert max(errors) < 3 * ARCMINUTE


def test_it_is_the_least_squares_solution(compute, sweep):
    rng = np.random.default_rng(2)
    rows = [
        (sighted(base, SPREAD[:count], rng, 0.5), {"tolerance": 3})
        for count in (2, 3, 5)
        for base in Rotation.random(sweep(5, 30), rng=rng)
    ]
    for (stars, _), (poses, residual, _) in zip(rows, compute(solved, rows), strict=True):
        sky, seen = np.split(np.array(stars), 2, axis=1)
        best, distance = Rotation.align_vectors(vectors(seen), vectors(sky))
        assert worst_error(poses, best) * 3600 < compute.arcsec
        assert residual == pytest.approx(np.degrees(distance) / len(stars) ** 0.5, abs=1e-3)


def test_one_star_finds_north_for_a_level_base(compute):
    base = Rotation.from_euler("z", 140, degrees=True)
    [(poses, *_)] = compute(solved, [[sighted(base, [(40, 70)])]])
    assert worst_error(poses, base) * 3600 < compute.arcsec


def test_one_star_is_met_exactly_by_a_base_that_leans(compute):
    [([pose], residual, _)] = compute(solved, [([(40, 70, 43, 200)], None, [(40, 70)])])
    assert (*pose, residual) == pytest.approx((43, 200, 0), abs=compute.arcsec / 3600)


def test_an_equatorial_mount_reads_declination_and_hour_angle(compute):
    rows = []
    for lat in (52, -34, 0, 90):
        target, star = (
            np.degrees(erfa.hd2ae(*np.radians([hour_angle, dec, lat])))[::-1]
            for hour_angle, dec in [(40, -12), (300, 25)]
        )
        with_hour_circle_unset = [(*star, 25, 300 + 75)]
        for stars in ([], with_hour_circle_unset):
            rows.append((stars, {"equatorial_lat": lat}, [target]))
    poses = np.array([pose for [pose], *_ in compute(solved, rows)])
    assert abs(poses - [(-12, 40), (-12, 40 + 75)] * 4).max() * 3600 < compute.arcsec


def test_axes_and_back_upright_and_flipped(compute):
    rng = np.random.default_rng(2)
    stars = sighted(Rotation.random(rng=rng), SPREAD)
    places = [(90, 0), (-90, 0), (0, 359.9999), *rng.uniform((-90, 0), (90, 360), (200, 2))]
    answers = compute(there_and_back, [(stars, places, False), (stars, places, True)])
    for flipped, (poses, back) in enumerate(answers):
        assert all((abs(tilt) > 90) == flipped and 0 <= turn < 360 for tilt, turn in poses)
        assert degrees_apart(vectors(places), vectors(back)).max() * 3600 < compute.arcsec


def test_a_star_may_be_sighted_flipped(compute):
    base = Rotation.random(rng=3)
    first, (alt, az, tilt, turn) = sighted(base, SPREAD[:2])
    [(poses, *_)] = compute(solved, [[[first, (alt, az, 180 - tilt, turn + 180)]]])
    assert worst_error(poses, base) * 3600 < compute.arcsec


def test_four_stars_find_the_zero_of_the_tilt_axis(compute):
    base = Rotation.from_euler("zx", [70, 6], degrees=True)
    stars = [(alt, az, tilt + 1.5, turn) for alt, az, tilt, turn in sighted(base, SPREAD)]
    [([pose], _, zero)] = compute(solved, [(stars[:4], {"fit_tilt_zero": True}, SPREAD[4:])])
    assert (zero, *pose) == pytest.approx((1.5, *stars[4][2:]), abs=2e-3)
    alignment = Alignment(stars[:4], fit_tilt_zero=True)
    assert alignment.to_sky(*stars[4][2:]) == pytest.approx(SPREAD[4], abs=1e-3)


def test_stars_too_close_or_opposite_are_refused(compute):
    groups = [[(40, 10), (45, 14)], [(40, 10)] * 2, [(40, 10)] * 3, [(2, 0), (2, 180)]]
    for message in compute(refusal, [[sighted(Rotation.identity(), group)] for group in groups]):
        assert "10 degrees or more apart" in message


def test_castor_taken_for_pollux_is_refused(compute, sweep):
    rng, rows, culprits = np.random.default_rng(4), [], []
    for count in (3, 4, 5):
        for number, base in enumerate(Rotation.random(sweep(6, 40), rng=rng)):
            stars, wrong = sighted(base, SPREAD[:count], rng, ARCMINUTE), rng.integers(count)
            true = direction(*SPREAD[wrong])
            aside = np.cross(true, rng.normal(size=3))
            named = true + np.radians(4.5) * aside / np.linalg.norm(aside)
            stars[wrong] = (*angles(named), *stars[wrong][2:])
            rows.append((stars, {"fit_tilt_zero": number % 2 == 0}))
            culprits.append(wrong + 1)
    for (stars, _), culprit, message in zip(rows, culprits, compute(refusal, rows), strict=True):
        too_few_to_tell = len(stars) < 5 and "is one misidentified" in message
        assert f"star {culprit} disagrees" in message or too_few_to_tell


def test_two_stars_at_the_wrong_separation_are_refused(compute):
    rows = [[[(30, 0, 30, 0), (30, 100, 30, turn)]] for turn in (90, 0)]
    assert all("is one misidentified" in message for message in compute(refusal, rows))


def test_a_motor_wired_backwards_is_named(compute):
    stars = [(alt, az, alt, -az) for alt, az in SPREAD[:3]]
    assert "one axis turns backwards" in compute(refusal, [[stars]])[0]


@pytest.mark.parametrize(
    ("call", "name"),
    [
        (lambda: Alignment([(95, 0, 0, 0)]), "alt"),
        (lambda: Alignment([(0, 0, float("nan"), 0)]), "tilt"),
        (lambda: Alignment([(0, 0, 0)]), "each star"),
        (lambda: Alignment(equatorial_lat=91), "equatorial_lat"),
        (lambda: Alignment().to_axes(0, float("inf")), "az"),
        (lambda: Alignment().to_sky(0, float("nan")), "turn"),
    ],
)
def test_bad_arguments_are_named(call, name):
    with pytest.raises(ValueError, match=name + " must"):
        call()
