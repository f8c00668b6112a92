"""The jobs that run linked, as `skypoint deploy SCRIPT` would install them.

Each file in `programs/linked` is one, named `linked-FILE`. Its `rows()` runs on a freshly reset
board and gives each (label, value, unit, target or None). It may import from `programs/timing.py`.
"""

from dataclasses import dataclass
from pathlib import Path

from skypoint_tools.benchmark.jobs import PROGRAMS, Row, from_reset
from skypoint_tools.device.compiling import Firmware
from skypoint_tools.toolchain.board import Linked, link


@dataclass(frozen=True)
class LinkedJob:
    """A script that measures itself."""

    script: Path

    def linked(self, firmware: Firmware) -> Linked:
        return link(self.script, firmware, search=[PROGRAMS])

    def driver(self, program: Linked) -> str:
        """Source that runs the program and prints its figures."""
        return f"for row in __import__({program.entry!r}).rows(): print(*row, sep='|')"

    def rows(self, program: Linked, lines: list[str]) -> list[Row]:
        return [
            Row(label, float(value), unit, None if target == "None" else float(target))
            for label, value, unit, target in (line.split("|") for line in lines)
        ]


class FromReset(LinkedJob):
    """A user's script, measured from outside so that all of its loading counts."""

    def driver(self, program: Linked) -> str:
        return from_reset(f"import {program.entry}")

    def rows(self, program: Linked, lines: list[str]) -> list[Row]:
        time_ms, heap_kb = (float(line.split()[1]) for line in lines)
        return [
            Row("from reset: a day's Sun and Moon", time_ms, "ms", 110),
            Row("  its heap", heap_kb, "KB", 26),
            Row("  its flash, in blocks of 4 KB", program.flash_bytes / 1024, "KB", 40),
        ]


LINKED_JOBS = {"linked-reset": FromReset(PROGRAMS / "day.py")} | {
    f"linked-{script.stem}": LinkedJob(script) for script in sorted(PROGRAMS.glob("linked/*.py"))
}
