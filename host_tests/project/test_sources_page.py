"""docs/sources.md names only what exists, and shows what `skypoint convert` prints."""

import re
from importlib import import_module
from pathlib import Path

from skypoint_tools.cli import main

PAGE = (Path(__file__).parents[2] / "docs" / "sources.md").read_text(encoding="utf-8")


def test_each_name_in_the_table_is_in_its_module():
    table = re.findall(r"\| `(\w+\.\w+)` \| (`.*`) \|$", PAGE, re.M)
    assert len(table) > 40
    for module, names in table:
        assert set(re.findall(r"\w+", names)) <= set(dir(import_module(f"skypoint.{module}")))


def test_the_conversions_print_what_is_shown(capsys):
    examples = re.findall(r"^\$ skypoint (convert .*)\n((?:\w.*\n)+)", PAGE, re.M)
    assert len(examples) == 3
    for command, shown in examples:
        main(command.split())
        assert capsys.readouterr().out == shown
