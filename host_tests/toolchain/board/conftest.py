"""Linking a script, and running it on 32-bit MicroPython with no library beside it."""

from textwrap import dedent

import pytest

from skypoint_tools.device.compiling import Firmware
from skypoint_tools.device.interpreter import Interpreter
from skypoint_tools.toolchain.board import link


@pytest.fixture
def linked(tmp_path):
    """Links source text, beside any sibling modules, into the folder `out`."""

    def make(source, siblings=None, firmware=Firmware(), name="script", **options):  # noqa: B008
        for stem, text in {name: source, **(siblings or {})}.items():
            (tmp_path / stem).parent.mkdir(exist_ok=True)
            (tmp_path / f"{stem}.py").write_text(dedent(text).lstrip("\n"), encoding="utf-8")
        result = link(tmp_path / f"{name}.py", firmware, **options)
        result.write(tmp_path / "out")
        return result

    return make


@pytest.fixture
def board(f32, tmp_path):
    return Interpreter(f32.executable, tmp_path / "out")


@pytest.fixture
def unlinked(f32, tmp_path):
    """What the script prints as the main program, with the whole library."""

    def run(stdin=""):
        source = (tmp_path / "script.py").read_text("utf-8")
        return f32.run(f"import sys; sys.path.append({str(tmp_path)!r}); {source}", stdin=stdin)

    return run
