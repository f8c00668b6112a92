"""A bundle prints what its script prints on CPython, however the script is written."""

import subprocess
import sys

import pytest

IMPORTS = """
    from __future__ import annotations
    from typing import Optional
    import math, skypoint
    import skypoint.geometry.angles
    import skypoint.clock.calendar as calendar
    from skypoint.geometry import vectors
    from math import *

    def lazy(x: Optional[int]):
        from skypoint.geometry.angles import wrap360 as wrap
        return [wrap(x + i) for i in range(2)]

    print(skypoint.geometry.angles.wrap360(-1), calendar.days_in_month(2024, 2), lazy(719))
    print(vectors.dot((1, 2, 3), (4, 5, 6)), math.floor(pi), round(degrees(radians(30))))
    print(floor(e))
    e = 5
    print(e)
"""
SHADOWING = """
    from skypoint.clock.calendar import calendar_date, day_number

    def divmod(a, b):
        return "mine"

    def local(day_number, A=1):
        a = lambda calendar_date: calendar_date + day_number
        return a(A), {day_number: b for day_number, b in [(1, 2)]}

    A, a, b, int = 1, 2, 3, 4
    print(calendar_date(day_number(year=2026, month=2, day=3)), divmod(1, 2), local(5, A=2))
    print(day_number(**{"year": 2000, "month": 1, "day": 2}), A, a, b, int)
"""
SYNTAX = r"""
    x: float = 1_000.5
    word = "é°" + "LONG" + '''"'\n'''
    print(f"{x:{8}.2f} {{}} {word[2:6]!r}", word, 1 if x else 2, 0 or .5)
    print(len(b"BYTES"), __name__)
    if __name__ == "__main__":
        print("main")
""".replace("LONG", "long " * 60).replace("BYTES", r"\xff'" * 90)
STATE = """
    import counter
    from counter import Tally, bump, seen

    def report():
        print(total, counter.count, seen, Tally().twice())

    total = 0
    for step in range(3):
        total += bump()
        report()
    try:
        from missing import thing
    except ImportError as error:
        thing = None
    print(thing, step)
"""
COUNTER = """
    count = 0
    seen = []
    seen.append("loaded")
    size = len(seen)
    print("counter runs first", size)

    def bump():
        global count
        count += 1
        seen.append(count)
        return count

    class Base:
        def once(self):
            return count

    class Tally(Base):
        def once(self):
            return super().once() + 1
        again = once
        def twice(self):
            return self.once() + self.again()

    if __name__ == "__main__":
        print("never")
"""
# Long enough for a TI-84 to need several files, with calls both up and down the script.
SPLIT = (
    "log = []\n"
    + "".join(
        f"def f{i}(x):\n    log.append(x)\n    return g{i}(x) + {i}\n"
        f"def g{i}(x):\n    return f{i}(x - 1) if x else len(log)\n"
        f"v{i} = f{i}(1)\nprint(v{i}, v{i // 2})\n"
        for i in range(14)
    )
    + "print(sum(log))"
)
SCRIPTS = {"imports": IMPORTS, "shadowing": SHADOWING, "syntax": SYNTAX, "state": STATE}


@pytest.mark.parametrize("model", ["casio", "ti84"])
@pytest.mark.parametrize("name", [*SCRIPTS, "split", "empty"])
def test_a_bundle_prints_what_its_script_does(on_calculator, tmp_path, model, name):
    source = {**SCRIPTS, "split": SPLIT, "empty": ""}[name]
    printed = on_calculator(source, model, siblings={"counter": COUNTER})
    command = [sys.executable, "-X", "utf8", tmp_path / "script.py"]
    assert printed == subprocess.check_output(command, encoding="utf-8")
    if (name, model) == ("split", "ti84"):
        assert len(list(tmp_path.glob("bundle/*.py"))) > 1


def test_the_scripts_functions_can_be_called_from_the_shell(bundled, runtime, tmp_path):
    bundled(SPLIT, "ti84").write(tmp_path / "out")
    command = [runtime("calculator"), "-c", "from SCRIPT import *\nprint(g0(x=0), v0)"]
    assert subprocess.check_output(command, cwd=tmp_path / "out", text=True).endswith("28 2\n")
