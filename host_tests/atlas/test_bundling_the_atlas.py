"""A bundled or linked program holds the second catalogue only if it may need it."""

import ast

import pytest

from skypoint_tools.device.compiling import SOURCE_ONLY
from skypoint_tools.device.interpreter import InterpreterError
from skypoint_tools.toolchain.board import link
from skypoint_tools.toolchain.calculator import bundle
from skypoint_tools.toolchain.surveys import may_survey_atlas

SURVEY = """\
from skypoint import find
from skypoint.bodies.catalogue import objects_within
print(find("Maia").name, *[entry.name for entry in objects_within(201, 55, 1, %s)])
"""


def printed_and_text(f32, program, folder):
    program.write(folder)
    text = "".join(path.read_text("utf-8") for path in folder.glob("*.py"))
    return f32._replace(library=folder).run("import script").split(), text


@pytest.mark.parametrize(
    ("faintest", "has_it"),
    [(3, False), (4.5, True), ("extended=True", True), ("4.5, extended=False", False)],
)
def test_a_linked_survey_is_as_it_is_unlinked(f32, tmp_path, faintest, has_it):
    (tmp_path / "script.py").write_text(SURVEY % faintest)
    linked = link(tmp_path / "script.py", SOURCE_ONLY)
    printed, text = printed_and_text(f32, linked, tmp_path / "out")
    assert printed == f32.run(SURVEY % faintest).split()
    assert ("Alcor" in printed) == ("Coalsack" in text) == has_it


def test_a_calculator_has_it_only_with_atlas(f32, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(SURVEY % 4.5)
    printed, text = printed_and_text(f32, bundle(script, "prime"), tmp_path / "plain")
    assert printed == ["Maia", "Mizar"] and "Coalsack" not in text
    script.write_text(SURVEY % 4.5 + "print(find('NGC %d' % 224).name)")
    printed, _ = printed_and_text(f32, bundle(script, "prime", ["atlas"]), tmp_path / "whole")
    assert printed == ["Maia", "Mizar", "Alcor", "M31"]


def test_a_calculator_without_it_refuses_to_extend(f32, tmp_path):
    (tmp_path / "script.py").write_text(SURVEY % "extended=True")
    with pytest.raises(InterpreterError, match="extended needs --with atlas"):
        printed_and_text(f32, bundle(tmp_path / "script.py", "prime"), tmp_path / "out")


def test_which_surveys_may_need_it():
    never = "whats_up(a, b)", "s.whats_up(a, b, -1, 10)", "identify(a, 5, 6, t, faintest=30)"
    maybe = "whats_up(a, b, 4)", "whats_up(a, b, faintest=x)", "whats_up(*a)", "whats_up(a, **b)"
    maybe += "f = whats_up", "from s import identify as i", "whats_up(a, b, extended=x)"
    assert not any(may_survey_atlas(ast.parse(source)) for source in never)
    assert all(may_survey_atlas(ast.parse(source)) for source in maybe)
