"""Comets and asteroids, by name, from a file on the pointer's flash."""

import sys
from pathlib import Path

from skypoint import Star
from skypoint_tools.paths import EXAMPLES
from support.pointer_bench import STEP, Bench

FILE = {"small_bodies_file": str(EXAMPLES.parent / "docs/examples/comets.txt")}
SYDNEY = {"time": "2020-05-31T10:00Z", "lat": -34, "lon": 151}


def test_it_follows_a_comet_to_where_the_minor_planet_center_puts_it():
    bench = Bench(**SYDNEY | FILE, target="Hale-Bopp")
    bench.settle()
    assert "following C/1995 O1 (Hale-Bopp)" in bench.do("status")
    assert bench.true_miss(Star(359.819, -84.783)) < STEP


def test_a_built_in_name_comes_first_and_an_unknown_one_says_where_it_looked():
    bench = Bench(**SYDNEY | FILE)
    assert "ok" in bench.do("goto canopus")
    assert "refused: (1) Ceres is below the horizon" in bench.do("goto ceres")
    refusal = bench.do("goto vulcan")
    assert "catalogue" in refusal and "comets.txt: " in refusal


def test_a_standing_target_that_is_not_in_the_file_is_reported():
    assert "target: " in Bench(**SYDNEY | FILE, target="vulcan").send("\r")


def test_without_its_part_it_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "skypoint.small_bodies.small_body", None)
    assert "skypoint deploy --parts small_bodies" in Bench(**FILE).do("goto ceres")


def test_a_name_in_the_file_comes_before_a_faint_star_of_the_atlas(tmp_path):
    renamed = Path(FILE["small_bodies_file"]).read_text().replace("  (1) Ceres  ", "(130) Electra")
    (tmp_path / "asteroids.txt").write_text(renamed)
    pointer = Bench(small_bodies_file=str(tmp_path / "asteroids.txt")).pointer
    assert pointer.find("electra").name == "(130) Electra"
    assert pointer.find("maia").name == "Maia"
