"""A sitting at the field calculator."""

import builtins
import runpy
import sys

import pytest

from skypoint_tools.commands.calc.programs import FOLDER
from support.field_dialogues import START, screen, typed


@pytest.fixture(params=["cpython", "f32"])
def session(request, monkeypatch, capsys):
    """Types lines at a new calculator until they run out, and gives what it printed."""

    def on_cpython(keys):
        lines = iter(keys)

        def keypad(prompt):
            print(prompt)
            for line in lines:
                return line
            raise EOFError

        monkeypatch.setattr(builtins, "input", keypad)
        monkeypatch.syspath_prepend(FOLDER)
        runpy.run_path(str(FOLDER / "field.py"))
        for path in FOLDER.glob("*.py"):
            sys.modules.pop(path.stem, None)
        return capsys.readouterr().out

    def on_micropython(keys):
        return request.getfixturevalue("f32").run(START, stdin=typed(keys))

    def run(keys):
        output = (on_cpython if request.param == "cpython" else on_micropython)(keys)
        assert [line for line in screen(output) if len(line) > 21] == []
        return output

    return run
