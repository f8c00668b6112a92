"""How a linked program is divided into files, and what the report says of them."""

import random
import re

from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board import BOARDS
from skypoint_tools.toolchain.board.merging import Group, merged

ISS = """ISS
1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998
2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848
"""
TWO_PLANETS = """
    import sys
    from skypoint import find
    import helper
    def load(far):
        find("uranus") if far else find("neptune")
"""


def test_the_space_station_recipe_takes_a_few_files(linked, board, unlinked, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "stations.txt").write_text(ISS)
    recipe = (EXAMPLES / "recipes/space_station.py").read_text("utf-8")
    clock = "class time:\n    gmtime = lambda: (2025, 12, 26, 12, 0, 0, 4, 360)\n"
    result = linked("pass\n" + recipe.replace("import time\n", clock), firmware=BOARDS["pico"])
    assert board.run("import script") == unlinked() and "look at" in unlinked()
    assert len(result.files) <= 8 and result.flash_bytes <= 56 * 1024
    assert result.reasons.keys() == result.files.keys() - {"script.mpy"}
    assert re.search(r"script_lib.mpy +\d+ bytes  for Instant, Observer, ", result.report())
    assert re.search(r"bytes  on demand, for .*Zone \(posix_tz", result.report())


def test_a_program_that_unloads_modules_keeps_its_files_apart(linked):
    def reasons(helper):
        result = linked(TWO_PLANETS, {"helper": helper})
        assert result.reasons["helper.mpy"] == "imported by script.py, line 3"
        return [why for why in result.reasons.values() if "uranus" in why or "neptune" in why]

    assert len(reasons("")) == 1
    assert sorted(reasons("import sys\nsys.modules.clear()")) == [
        "on demand, for find (neptune)",
        "on demand, for find (uranus)",
    ]


def test_merged_files_form_no_circle_and_load_little_that_is_unused():
    rng = random.Random(1)
    for _ in range(40):
        points = {frozenset(rng.sample(range(8), rng.choice((1, 1, 2, 3)))) for _ in range(14)}
        groups = [Group([], o, rng.choice((200, 900, 3000, 20000))) for o in points]
        files = merged(groups)
        home = {group.points: number for number, file in enumerate(files) for group in file}
        assert home.keys() == points and len(files) < len(groups)
        needs = [(home[a], home[b]) for a in points for b in points if a < b]
        assert all(needed <= user for user, needed in needs)
        for point in range(8):
            loaded = {home[o] for o in points if point in o}
            for user, needed in sorted(needs, reverse=True):
                loaded |= {needed} if user in loaded else set()
            unused = [g.size for n in loaded for g in files[n] if point not in g.points]
            assert sum(unused) <= 7000
