"""The library's imports point one way, and few of them reach into another folder's privacy."""

import ast
import graphlib

import pytest

import skypoint
from skypoint_tools.paths import LIBRARY
from support.import_graph import import_graph

# A folder imports only from itself and from those before it.
FOLDERS = (
    *("_shared", "geometry", "clock", "frames", "corrections", "bodies", "sky", "almanac"),
    *("atlas", "phenomena", "small_bodies", "satellites", "navigation"),
    *("mount", "_gadget", "pointer", "pocket"),
)
# Every import that points the other way. Each keeps a released name or meaning.
WRONG_WAY = {
    ("mount.console", "pointer.console"),
    ("mount.pointer", "pointer.pointer"),
    ("mount.settings", "pointer.settings"),
    # `find` and the surveys are in the core, and take in the second catalogue if it is installed.
    ("sky._second_catalogue", "atlas.catalogue"),
    ("bodies.catalogue", "atlas._tables"),
}
# Apart from `_shared` and `_gadget`, the private modules that another folder may use.
SHARED_PRIVATE_MODULES = {
    *("geometry._directions", "geometry._first_order", "corrections._axis"),
    *("bodies._scene", "bodies._earth", "bodies._direction", "bodies._magnitude"),
    *("bodies._records", "bodies._spelling", "atlas._tables", "sky._course"),
    *(
        "almanac._interval",
        "almanac._longitude",
        "phenomena._seen_eclipses",
        "phenomena._seen_meetings",
    ),
    *("mount._axes", "mount._blame", "mount._clients", "mount._text"),
}


@pytest.fixture(scope="module")
def graph():
    """What can run: inside functions too, and by name for the top-level names."""
    found = import_graph(LIBRARY, with_annotations=False)
    found["skypoint"] |= {getattr(skypoint, name).__module__ for name in skypoint.__all__}
    return found


def across_folders(graph):
    """Each (importer, imported) of two modules in different folders, without `skypoint.`."""
    pairs = {(name, source) for name in graph for source in graph[name] if name != "skypoint"}
    pairs = {tuple(each.removeprefix("skypoint.") for each in pair) for pair in pairs}
    # Importing a module runs its package, which need not be counted as well.
    implied = {(a, b.rsplit(".", depth)[0]) for a, b in pairs if "." in b for depth in (1, 2)}
    return {(a, b) for a, b in pairs - implied if folder(a) != folder(b)}


def folder(module):
    return module.partition(".")[0]


def test_every_folder_has_its_place_in_the_order():
    assert {path.parent.name for path in LIBRARY.glob("*/__init__.py")} == set(FOLDERS)
    assert [path.name for path in LIBRARY.glob("*.py")] == ["__init__.py"]


def test_a_folder_imports_only_from_those_before_it():
    pairs = across_folders(import_graph(LIBRARY))  # Annotations count here too.
    place = {name: number for number, name in enumerate(FOLDERS)} | {"skypoint": len(FOLDERS)}
    found = {(a, b) for a, b in pairs if place[folder(b)] > place[folder(a)]}
    assert found == WRONG_WAY


def test_no_import_goes_in_a_circle(graph):
    graphlib.TopologicalSorter(graph).prepare()


def test_only_the_listed_private_modules_are_used_across_folders(graph):
    used = {b for _, b in across_folders(graph) if "._" in b and not b.startswith("_")}
    assert used == SHARED_PRIVATE_MODULES


def test_only_the_gadgets_use_what_they_share(graph):
    users = {folder(a) for a, b in across_folders(graph) if folder(b) == "_gadget"}
    assert users == {"pointer", "pocket"}


def test_an_import_inside_a_function_says_what_it_saves():
    silent = []
    for path in LIBRARY.rglob("*.py"):
        source = path.read_text(encoding="utf-8")
        for node in ast.walk(ast.parse(source)):
            has_import = any(
                isinstance(each, ast.Import | ast.ImportFrom) for each in ast.walk(node)
            )
            if isinstance(node, ast.FunctionDef) and has_import:
                lines = source.splitlines()[node.lineno : node.end_lineno]
                if not any(line.strip().startswith("# Imported here, ") for line in lines):
                    silent.append(f"{path.name}: {node.name}")
    assert silent == []
