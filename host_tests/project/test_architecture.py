"""Imports point one way."""

import ast
import graphlib

from skypoint_tools.generate.api import FOLDERS
from skypoint_tools.paths import LIBRARY

# Released names, kept as one line each, of modules that are now in a later room.
RE_EXPORTS = {"skypoint.mount.console", "skypoint.mount.pointer", "skypoint.mount.settings"}
# The core's one door to the second catalogue, which copes with that part being absent.
DOOR = "skypoint.bodies._atlas"


def imports_by_module():
    """What each module in a room imports from the rooms, inside functions too."""
    graph = {}
    for path in LIBRARY.glob("*/**/*.py"):
        name = ".".join(path.relative_to(LIBRARY.parent).with_suffix("").parts)
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        sources = {node.module for node in nodes if isinstance(node, ast.ImportFrom)}
        graph[name] = sources - {
            "math",
            "skypoint._shared.checks",
            "skypoint._shared.lines",
            "skypoint._typing",
        }
    return graph | {DOOR: set()}


def room_number(module):
    return FOLDERS.index(module.split(".")[1])


def test_a_room_imports_only_from_those_before_it():
    wrong_way = [
        (module, source)
        for module, sources in imports_by_module().items()
        if module not in RE_EXPORTS
        for source in sources
        if source == "skypoint" or room_number(source) > room_number(module)
    ]
    assert wrong_way == []


def test_no_import_goes_in_a_circle():
    graph = imports_by_module()
    assert set(graphlib.TopologicalSorter(graph).static_order()) >= set(graph)
