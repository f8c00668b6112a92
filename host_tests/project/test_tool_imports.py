"""The tools' imports point one way, wherever in a file they stand."""

import graphlib
from pathlib import Path

import pytest

from skypoint_tools import cli
from support.import_graph import import_graph, with_packages

TOOLS = Path(cli.__file__).parent
COMMANDS = {f"skypoint_tools.commands.{name}" for name in cli.COMMANDS}


@pytest.fixture(scope="module")
def graph():
    found = import_graph(TOOLS)
    found[cli.__name__] |= COMMANDS  # It imports the chosen one by name.
    return found


def imports_under(graph, package):
    return {source for name in graph if package in with_packages(name) for source in graph[name]}


def test_no_import_goes_in_a_circle(graph):
    graphlib.TopologicalSorter(graph).prepare()


@pytest.mark.parametrize(
    "way_back",
    ["def f():\n    from top.a import x", "from . import a", "import top.a", "from top import x"],
)
def test_a_circle_is_found_however_it_is_written(tmp_path, way_back):
    top = tmp_path / "top"
    top.mkdir()
    for name, source in {"__init__": "from top import a", "a": "import top.b", "b": ""}.items():
        (top / f"{name}.py").write_text(source)
    graphlib.TopologicalSorter(import_graph(top)).prepare()
    (top / "b.py").write_text(way_back)
    with pytest.raises(graphlib.CycleError):
        graphlib.TopologicalSorter(import_graph(top)).prepare()


def test_no_command_imports_another(graph):
    pairs = {(name, other) for name in COMMANDS for other in imports_under(graph, name) & COMMANDS}
    assert {(name, other) for name, other in pairs if name != other} <= {
        # A script is deployed with the options that it is bundled with.
        ("skypoint_tools.commands.deploy", "skypoint_tools.commands.bundle")
    }


def test_what_the_commands_share_imports_no_command(graph):
    assert not imports_under(graph, "skypoint_tools.arguments") & COMMANDS
    assert not imports_under(graph, "skypoint_tools.output") & {
        "skypoint_tools.arguments",
        *COMMANDS,
    }
