"""The tools' imports point one way, wherever in a file they stand."""

import ast
import graphlib
from importlib.util import resolve_name
from pathlib import Path

import pytest

from skypoint_tools import cli

TOOLS = Path(cli.__file__).parent
COMMANDS = {f"skypoint_tools.commands.{name}" for name in cli.COMMANDS}


def with_packages(name):
    """`a`, `a.b` and `a.b.c` for `a.b.c`."""
    parts = name.split(".")
    return [".".join(parts[: count + 1]) for count in range(len(parts))]


def imported_names(path, package):
    """Inside functions and for type checkers too. `from a import b` gives `a.b`."""
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            source = resolve_name("." * node.level + (node.module or ""), package)
            yield from (f"{source}.{alias.name}" for alias in node.names)


def import_graph(root):
    """For each module under a package's folder, the others there that it makes Python run."""
    paths = {
        ".".join(path.relative_to(root.parent).with_suffix("").parts): path
        for path in root.rglob("*.py")
    }
    graph = {name.removesuffix(".__init__"): set() for name in paths}
    for file_name, path in paths.items():
        package = file_name.rpartition(".")[0]
        sources = graph[file_name.removesuffix(".__init__")]
        for name in imported_names(path, package):
            if modules := [each for each in with_packages(name) if each in graph]:
                # The importer's own packages count only when it takes a name from one of them.
                sources |= {*modules} - {*with_packages(package)} | {modules[-1]}
    return graph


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
