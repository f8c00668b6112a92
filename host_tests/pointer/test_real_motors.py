"""How well it points with the build page's motors, on 32-bit MicroPython and seeded mounts."""

import json
import random
import subprocess

import numpy as np
import pytest

from skypoint import Instant, Observer, Star
from skypoint_tools.device.simulated_mount import hobby_faults
from support.sky_pointer_rig import RIG, with_simulated_mount

EYE = 1 / 60  # On each axis, beside what the steps allow.


def targets(rng, here, t, count=10):
    """Spread evenly over the sky from 10° to 85° up."""
    found = []
    while len(found) < count:
        ra, dec = rng.uniform(0, 360), np.degrees(np.arcsin(rng.uniform(-1, 1)))
        if 10 < here.look(Star(ra, dec), t).alt < 85:
            found.append((ra, dec))
    return found


def evening(seed, backlash_error):
    rng = random.Random(seed)
    here = Observer(rng.choice([52, 48, 35, -34]), 0)
    t = Instant(2026, 1, 1, 0, 0) + 86400 * rng.randrange(365)
    settings = {"version": 2, "lat": here.lat, "lon": 0, "start_time": t.iso()}
    for axis in ("tilt", "turn"):
        settings[axis] = {"backlash": 1.5 * (1 + rng.choice([-1, 1]) * backlash_error)}
    return {
        "settings": settings,
        "mount": hobby_faults(rng.uniform),
        "eye": [(rng.gauss(0, EYE), rng.gauss(0, EYE)) for _ in range(6)],
        "targets": targets(rng, here, t + 900),
    }


@pytest.mark.parametrize(
    ("backlash_error", "median", "worst"),
    [(0, 3.5, 12), (0.1, 6.5, 20)],
    ids=["backlash right", "backlash 10% wrong"],
)
def test_six_syncs_point_within_a_few_steps(f32, sweep, backlash_error, median, worst):
    evenings = [evening(seed, backlash_error) for seed in range(sweep(2, 100))]
    printed = subprocess.run(
        [f32.executable, RIG.with_name("evening.py")],
        input="".join(json.dumps(each) + "\n" for each in evenings),
        env=with_simulated_mount(f32),
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
    ).stdout
    assert "Traceback" not in printed, printed[-2000:]
    results = [json.loads(line) for line in printed.splitlines()]
    misses = 60 * np.array([result["misses"] for result in results])
    print(
        f"{len(results)} mounts: median {np.median(misses):.1f}′,",
        f"95% within {np.percentile(misses, 95):.1f}′, worst {misses.max():.1f}′",
    )
    assert [result["refusals"] for result in results] == [[]] * len(evenings)
    assert all("alignment stars: 6" in result["said"] for result in results)
    assert np.median(misses) < median and misses.max() < worst
