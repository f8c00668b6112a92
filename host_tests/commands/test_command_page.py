"""The examples of the command's page run, and print what it shows."""

import re
from pathlib import Path

import pytest

PAGE = (Path(__file__).parents[2] / "docs/command.md").read_text(encoding="utf-8")
NUMBER = r"\d+(?:\.\d+)?"


@pytest.mark.parametrize(
    ("line", "shown"),
    re.findall(r"^\$ skypoint (.*)\n([^$`]*)", PAGE, re.M),
    ids=lambda text: text[:12],
)
def test_the_output_shown(typed, line, shown):
    # The last digit may move when the ephemeris is refitted.
    done = typed(line)
    assert re.sub(r"\d", "0", done.out) == re.sub(r"\d", "0", shown)
    for found, expected in zip(
        *(re.findall(NUMBER, text) for text in (done.out, shown)), strict=True
    ):
        assert float(found) == pytest.approx(float(expected), abs=0.3 if "." in expected else 1)


def test_the_shell_examples_run_in_order(typed):
    for block in re.findall(r"```sh\n(.*?)```", PAGE, re.S):
        for line in block.splitlines():
            assert typed(line.removeprefix("skypoint ")).status == 0, line
