"""The series tables: their size, when they load, and that they are the generator's."""

import re
from importlib import import_module

import erfa
import numpy as np
import pytest

from skypoint.bodies._scene import scene_at
from skypoint.bodies._series import ecliptic_place
from skypoint_tools.device.compiling import library_files
from skypoint_tools.generate import ephemeris
from skypoint_tools.generate.ephemeris import PLANS
from skypoint_tools.reference.trials import random_trials


def data(name):
    return import_module(f"skypoint.bodies.data._{name}")


def test_together_they_are_at_most_56_kb_compiled():
    files = library_files(compiled=True)
    assert sum(len(files[f"skypoint/bodies/data/_{name}.mpy"]) for name in PLANS) <= 56_000


@pytest.mark.parametrize(
    ("body", "tables"),
    [
        ("skypoint.Star(10, 20)", {"_earth"}),
        ("skypoint.find('sun')", {"_earth"}),
        ("skypoint.find('moon')", {"_moon"}),
        ("skypoint.find('mars')", {"_earth", "_mars"}),
        ("skypoint.find('neptune')", {"_earth", "_neptune"}),
    ],
)
def test_a_body_loads_only_its_own_tables(f32, body, tables):
    printed = f32.run(
        "import sys, skypoint\n"
        "from skypoint import Instant, Observer\n"
        f"Observer(50, 10).look({body}, Instant(2024, 1, 1))\n"
        "print(*sys.modules)\n",
        heap="128K",
    )
    assert set(re.findall(r"bodies\.data\.(\w+)", printed)) == tables


@pytest.mark.parametrize("name", PLANS)
def test_each_table_keeps_its_budget_between_the_dates_it_was_fitted_to(name):
    instants = [trial.instant() for trial in random_trials("sun", (1900, 2100), 1500)]
    found = np.transpose([ecliptic_place(data(name).TABLE, scene_at(t), 0) for t in instants])
    lon, lat, distance = ephemeris.ecliptic_places(name, np.array([sum(t.tt()) for t in instants]))
    errors = erfa.anpm(found[0] - lon), found[1] - lat, (found[2] - distance) / distance.mean()
    worst_arcsec = abs(np.array(errors)).max(axis=1) * erfa.DR2AS
    # The fit is held to its budget only at its own dates, and before its terms are packed.
    packing = 0.02 * PLANS[name].unit_mas * np.array([1, 1, 1 / PLANS[name].depth])
    assert np.all(worst_arcsec <= PLANS[name].budgets + packing), worst_arcsec


def test_the_generator_writes_a_table_as_good_and_as_short_as_the_committed_one():
    # The quickest body stands for all. Linear-algebra libraries differ, so the terms may too.
    written = {}
    exec(ephemeris.module_text("neptune"), written)
    committed = data("neptune")
    for trial in random_trials("sun", (1900, 2100), 200):
        scene = scene_at(trial.instant())
        new, old = (ecliptic_place(each, scene, 0) for each in (written["TABLE"], committed.TABLE))
        apart = erfa.anpm(new[0] - old[0]), new[1] - old[1], new[2] / old[2] - 1
        assert np.all(np.abs(apart) * erfa.DR2AS <= 2 * np.array(PLANS["neptune"].budgets))
    assert len(repr(written["TABLE"])) == pytest.approx(len(repr(committed.TABLE)), rel=0.25)
    assert written["ORBIT"] == pytest.approx(committed.ORBIT, rel=1e-3)
    assert written["SHARES"] == committed.SHARES
