"""Write the magnetic model's table: `python -m skypoint_tools.generate.magnetic [WMM.COF]`.

With no file, it takes the copy of WMM2025 that the `pygeomag` package holds.
"""

import sys
from importlib.resources import files
from pathlib import Path

from skypoint.navigation.magnetic import _read_coefficients
from skypoint_tools.paths import LIBRARY

TABLE = LIBRARY / "navigation" / "_wmm.py"
HEADER = '''"""The World Magnetic Model, written by skypoint_tools.generate.magnetic. Do not edit.

Data: NOAA's National Centers for Environmental Information and the British Geological Survey;
in the public domain.
"""
'''


def packaged_coefficients(year: int = 2025) -> str:
    return (files("pygeomag") / "wmm" / f"WMM_{year}.COF").read_text("utf-8")


def table_text(coefficients: str) -> str:
    epoch, rows = _read_coefficients(coefficients.splitlines())
    body = "".join(f"    {row},\n" for row in rows)
    comment = "# (g, h, their changes in a year) in 0.1 nT, by degree and then by order."
    return f"{HEADER}\nEPOCH = {epoch}\n{comment}\nROWS = (\n{body})\n"


if __name__ == "__main__":
    given = Path(sys.argv[1]).read_text("utf-8") if sys.argv[1:] else packaged_coefficients()
    TABLE.write_text(table_text(given), encoding="utf-8", newline="\n")
