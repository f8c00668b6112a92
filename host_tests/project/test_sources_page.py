"""docs/sources.md names only what exists."""

import re
from importlib import import_module
from pathlib import Path

PAGE = (Path(__file__).parents[2] / "docs" / "sources.md").read_text(encoding="utf-8")


def test_each_name_in_the_table_is_in_its_module():
    table = re.findall(r"\| `(\w+\.\w+)` \| (`.*`) \|$", PAGE, re.M)
    assert len(table) > 40
    for module, names in table:
        assert set(re.findall(r"\w+", names)) <= set(dir(import_module(f"skypoint.{module}")))
