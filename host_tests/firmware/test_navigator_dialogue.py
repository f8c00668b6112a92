"""The guide's fix from three stars is, line for line, what the field calculator shows."""

import re

from support.field_dialogues import screen
from support.manual import PAGES

SECTION = PAGES["docs/field-calculator.md"].split("### A fix from three stars")[1].split("\n#")[0]
PROMPT, PAUSE = ">", "(Enter)"


def pattern_for(line):
    """What was typed follows the prompt on a line of its own, if the runtime echoes it at all."""
    if line.startswith(PROMPT):
        return f"{PROMPT}\n(?:{re.escape(line.removeprefix(PROMPT))}\n)?"
    return re.escape(line) + "\n"


def test_the_calculator_shows_what_the_guide_shows(session):
    blocks = re.findall(r"^```console\n(.*?)^```", SECTION, re.M | re.S)
    assert "95% within" in blocks[-1]
    prompts = [line for line in "".join(blocks).splitlines() if line.startswith((PROMPT, PAUSE))]
    keys = [line.removeprefix(PROMPT).removeprefix(PAUSE) for line in prompts]
    printed = "".join(line + "\n" for line in screen(session(keys)) if line)
    for block in blocks:  # The guide leaves out the menu that comes before each.
        found = re.search("".join(map(pattern_for, block.splitlines())), printed)
        assert found, f"the guide shows:\n{block}\nand the calculator:\n{printed}"
        printed = printed[found.end() :]
