"""An object with no parallax is 2e14 au away, and narrow floats must not overflow on it."""

import numpy as np
import pytest

from skypoint import Instant, Observer, Tracker, events, find
from skypoint.bodies.appearance import appearance
from skypoint.corrections.parallax import horizontal_parallax
from skypoint.frames.origin import to_origin, to_spherical
from skypoint.geometry.vectors import angle_between, norm, scale
from skypoint.sky.day_numbers_of_date import reduce_star


def test_two_galaxies_are_as_far_apart_as_the_catalogue_says(compute):
    def apart(km_an_au):
        t = Instant(2024, 10, 13)
        return angle_between(*[scale(find(n).geocentric(t), km_an_au) for n in ("m31", "m33")])

    assert compute(apart, [(1,), (1.496e8,)]) == pytest.approx([14.78, 14.78], abs=0.005)


def test_every_question_about_a_galaxy_has_the_answer_that_doubles_give(compute):
    def answers(name):
        body, here, t = find(name), Observer(40.7, -74), Instant(2024, 10, 13)
        seen, looks, place = here.look(body, t), appearance(body, t), body.geocentric(t)
        found = [seen.alt, seen.az, seen.distance_au / 1e14, norm(scale(place, 1e9)) / 1e23]
        found += [looks.elongation, looks.phase_angle, looks.bright_limb_angle, looks.lit_fraction]
        found += [horizontal_parallax(seen.distance_au), reduce_star(body, t).dec]
        found += Tracker(here, body).at(t + 30)
        found += to_origin(to_spherical(place), to_spherical(find("m1").geocentric(t)))[:2]
        for altitude in (None, 30):
            found += [(when - t) / 3600 for _, when in events(here, body, t, t + 86400, altitude)]
        return found

    for name, found in zip(("m31", "m83"), compute(answers, [("m31",), ("m83",)]), strict=True):
        assert np.array(found) == pytest.approx(answers(name), abs=0.003)
