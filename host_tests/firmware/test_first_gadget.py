"""The lamp of the first guide, with each of its clocks, on 32-bit MicroPython."""

import re
import shutil

import pytest

from skypoint_tools.paths import EXAMPLES
from support.manual import EXAMPLE, PAGES, ROOT, save_scripts

PAGE = "docs/first-gadget.md"
CLOCKS = [code for code, _ in EXAMPLE.findall(PAGES[PAGE]) if "def set_clock" in code]
BOARD = (ROOT / "host_tests/support/simulated/unset_board.py").read_text("utf-8")


@pytest.mark.parametrize("number", range(3), ids=["ntp", "ds3231", "gps"])
def test_the_lamp_comes_on_at_sunset(f32, tmp_path, number):
    save_scripts(PAGE, tmp_path)
    (tmp_path / "set_clock.py").write_text(CLOCKS[number])
    shutil.copy(EXAMPLES / "pocket_almanac/ds3231.py", tmp_path)
    printed = f32.run(f"{BOARD}\nsys.path.insert(0, {str(tmp_path)!r})\nrun('lamp')")

    minutes = re.findall(r"lamp (\w+)\n2026-06-01T(\d\d:\d\d):\d\d\+01:00 the Sun", printed)
    # By Skyfield and DE421, the refracted centre of the Sun sets at 21:05:53.
    assert minutes[0] == ("off", "21:00")
    assert next(clock for lamp, clock in minutes if lamp == "on") == "21:06"
    assert minutes[-1][0] == "on"
