"""The parts that the library installs in: the core, and each of the other folders.

Parts are the folders that exist, and their needs are read from their imports.
"""

import ast
from collections.abc import Iterable
from functools import cache
from pathlib import PurePosixPath

import skypoint
from skypoint_tools.paths import LIBRARY
from skypoint_tools.toolchain.imports import dotted_names, guards_an_import, imports_in

CORE = "core"
CORE_FOLDERS = "_shared", "geometry", "clock", "frames", "corrections", "bodies", "sky", "almanac"
# What `deploy` and mpy/package.json installed before there were parts, and so always install.
STANDARD_PARTS = CORE, "mount", "pointer", "pocket"


@cache
def module_paths() -> tuple[str, ...]:
    """Every module of the library, by a path such as `skypoint/sky/observer.py`."""
    return tuple(p.relative_to(LIBRARY.parent).as_posix() for p in sorted(LIBRARY.rglob("*.py")))


def folder_of(path: str) -> str | None:
    """The folder of a file, or `None` for one in `skypoint` itself."""
    _, *folders, _ = path.split("/")
    return folders[0] if folders else None


def part_of(path: str) -> str:
    folder = folder_of(path)
    if folder == "_gadget":  # Both gadgets need the part `mount`, so it comes with that.
        return "mount"
    return CORE if folder is None or folder in CORE_FOLDERS else folder


def part_names() -> list[str]:
    """The standard parts, and then the others."""
    return [*STANDARD_PARTS, *sorted(set(map(part_of, module_paths())) - set(STANDARD_PARTS))]


def with_needs(parts: Iterable[str]) -> list[str]:
    """The parts, and those without which their public modules cannot be imported."""
    found = list({CORE, *parts})
    for part in found:  # The list grows.
        public = [path for path in module_paths() if part_of(path) == part and _is_public(path)]
        found += _parts_loaded_by(public).difference(found)
    return [part for part in part_names() if part in found]


def parts_needed_by(sources: Iterable[bytes]) -> list[str]:
    """The parts without which a program's modules cannot be imported."""
    paths = [path for source in sources for path in _modules_loaded(ast.parse(source))]
    return with_needs(_parts_loaded_by(paths))


def _is_public(path: str) -> bool:
    """An old name for a module that has moved belongs with that module, so it does not count."""
    _, *statements = _tree(path).body or [None]
    only_points_on = all(
        isinstance(s, ast.ImportFrom) and all(alias.asname == alias.name for alias in s.names)
        for s in statements
    )
    return "/_" not in path and not only_points_on


def _parts_loaded_by(paths: Iterable[str]) -> set[str]:
    loaded = list(paths)
    for path in loaded:  # The list grows.
        loaded += _imported_by(path).difference(loaded)
    return set(map(part_of, loaded))


@cache
def _imported_by(path: str) -> set[str]:
    return _modules_loaded(_tree(path))


@cache
def _tree(path: str) -> ast.Module:
    return ast.parse((LIBRARY.parent / path).read_bytes())


def _modules_loaded(tree: ast.Module) -> set[str]:
    """The library's modules that must be there for this one to load."""
    required = ast.Module([s for s in tree.body if not guards_an_import(s)], [])
    names = [name for s, lazy in imports_in(required) if not lazy for name in dotted_names(s)]
    return {path for name in names if name.startswith("skypoint.") for path in _paths_along(name)}


def _paths_along(dotted_name: str) -> set[str]:
    package, _, name = dotted_name.rpartition(".")
    if package == "skypoint" and (home := getattr(getattr(skypoint, name, 0), "__module__", "")):
        dotted_name = home
    stem = PurePosixPath(*dotted_name.split("."))
    candidates = (
        f"{s}{ending}" for s in (stem, *stem.parents) for ending in (".py", "/__init__.py")
    )
    return set(candidates).intersection(module_paths())
