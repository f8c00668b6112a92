"""The names that import from `skypoint` itself."""

import re
import subprocess
import sys
from pathlib import Path

import pytest

import skypoint
from skypoint import Instant, Observer, Tracker, events, find


def test_it_loads_nothing_until_asked():
    code = "import sys, skypoint; print([m for m in sys.modules if m.startswith('skypoint.')])"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "[]"


@pytest.mark.parametrize("name", ["Instant", "Observer", "Star", "Tracker", "events", "find"])
def test_it_has(name):
    assert getattr(skypoint, name).__name__ == name


def test_a_star_import_gives_each_name_that_type_checkers_are_told_of():
    source = Path(skypoint.__file__).with_suffix(".pyi").read_text(encoding="utf-8")
    names = {}
    exec("from skypoint import *", {}, names)
    assert sorted(names) == sorted(re.findall(r'"(\w+)",', source))
    assert "constellation_of_date" in names


def test_it_refuses_other_names():
    with pytest.raises(AttributeError, match="Planetarium"):
        _ = skypoint.Planetarium


def test_it_names_an_argument_of_the_wrong_kind(compute):
    def mistake(number):
        here, t = Observer(51, 0), Instant(2026, 1, 1)
        [
            lambda: here.look("moon", t),
            lambda: Tracker(here, "moon").at(t),
            lambda: events(here, "moon", t, t + 1),
            lambda: here.look(find("moon"), 1767225600),
        ][number]()

    for number, name in enumerate(["body", "body", "body", "t"]):
        with pytest.raises(ValueError, match=f"^{name} must be of class"):
            compute(mistake, [(number,)])
