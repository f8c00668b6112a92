"""`skypoint` loads its names on first use, which neither a board's nor a calculator's copy can."""

import pytest

from skypoint_tools.device.compiling import Firmware
from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.board import link
from skypoint_tools.toolchain.calculator import bundle


@pytest.fixture(params=["board", "calculator"])
def build(request, tmp_path):
    def make(source):
        (script := tmp_path / "script.py").write_text(source)
        return link(script, Firmware()) if request.param == "board" else bundle(script, "prime")

    return make


@pytest.mark.parametrize(
    "source",
    ["import skypoint\nprint(skypoint.__all__)", "from skypoint import __all__\nprint(__all__)"],
)
def test_the_list_of_names_is_the_librarys_and_brings_no_code(build, f32, tmp_path, source):
    program = build(source)
    program.write(tmp_path / "out")
    assert f32._replace(library=tmp_path / "out").run("import script") == f32.run(source)
    assert sum(map(len, program.files.values())) < 1500


def test_the_function_that_loads_them_is_refused(build):
    with pytest.raises(UserError, match="line 1: skypoint has no __getattr__"):
        build("from skypoint import __getattr__\nprint(__getattr__('find'))")
