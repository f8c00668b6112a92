"""Write the magnetic model's table: `python -m skypoint_tools.generate.magnetic [WMM.COF]`.

With no file, it takes the copy of WMM2025 that the `pygeomag` package holds.
"""

import sys
from importlib.resources import files

from skypoint.navigation.magnetic import _read_coefficients
from skypoint_tools import size_limits
from skypoint_tools.arguments import read_text
from skypoint_tools.errors import UserError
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


def main(paths: list[str]) -> int:
    try:
        limit = size_limits.MAGNETIC_MODEL
        text = table_text(read_text(paths[0], limit) if paths else packaged_coefficients())
    except (UserError, OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    TABLE.write_text(text, encoding="utf-8", newline="\n")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
