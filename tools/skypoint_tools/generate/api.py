"""Write docs/api.md from the library's docstrings: `python -m skypoint_tools.generate.api`."""

import ast
import re
from collections.abc import Iterator
from pathlib import Path

from skypoint_tools.paths import LIBRARY

PAGE = LIBRARY.parents[1] / "docs" / "api.md"
# In the order of their imports: a room uses only those before it.
ROOMS = (
    "geometry",
    "clock",
    "frames",
    "corrections",
    "bodies",
    "sky",
    "almanac",
    "atlas",
    "phenomena",
    "small_bodies",
    "satellites",
    "navigation",
    "mount",
    "pointer",
    "pocket",
)
INTRODUCTION = """# API reference

This page is written from the docstrings by `python -m skypoint_tools.generate.api`.

`Instant`, `Observer`, `Star`, `Tracker`, `events` and `find` import from `skypoint` itself, and
everything else from the module it is listed under. What is listed here keeps working in later
releases. Anything else, such as a name or module that starts with an underscore, is private.

- Every angle is in degrees, right ascension and sidereal time too. Other units stand in the name.
- Azimuth runs from north through east, and longitude is east-positive.
- Pairs are `(ra, dec)`, `(lon, lat)` on the sky, `(alt, az)`, and `(lat, lon)` on the Earth.
- A bad argument raises a `ValueError` that names it.
- A class shown without brackets is only ever a result: its constructor is private.
"""
RESULTS = (
    "Appearance",
    "CatalogueObject",
    "Fix",
    "LunarEclipse",
    "Meeting",
    "Pass",
    "Passage",
    "PositionFix",
    "LineOfPosition",
    "Sighting",
    "SolarEclipse",
)

Definition = ast.FunctionDef | ast.ClassDef


def public_modules(room: str) -> list[Path]:
    return sorted(path for path in (LIBRARY / room).glob("*.py") if not path.stem.startswith("_"))


def public_definitions(scope: ast.Module | ast.ClassDef) -> list[Definition]:
    return [n for n in scope.body if isinstance(n, Definition) and not n.name.startswith("_")]


def public_constants(module: ast.Module) -> list[str]:
    assignments = (node for node in module.body if isinstance(node, ast.Assign))
    targets = (name for node in assignments for name in ast.walk(node.targets[0]))
    names = (target.id for target in targets if isinstance(target, ast.Name))
    return [name for name in names if not name.startswith("_") and name != "TYPE_CHECKING"]


def signature(node: Definition) -> str:
    """The call as a user writes it, without annotations or `self`."""
    if node.name in RESULTS:
        return node.name
    if isinstance(node, ast.ClassDef):
        methods = (n for n in node.body if isinstance(n, ast.FunctionDef))
        function = next((n for n in methods if n.name == "__init__"), None)
    else:
        function = node
    if function is None:
        return f"{node.name}()"
    for argument in ast.walk(function.args):
        if isinstance(argument, ast.arg):
            argument.annotation = None
    return f"{node.name}({re.sub(r'^self(, )?', '', ast.unparse(function.args))})"


def entry(node: Definition, owner: str = "") -> Iterator[str]:
    text = ast.get_docstring(node)
    if not text:
        raise SystemExit(f"{owner}{node.name} is public, so it needs a docstring")
    yield f"**`{owner}{signature(node)}`**\n"
    yield f"{text}\n"
    if isinstance(node, ast.ClassDef):
        for method in public_definitions(node):
            yield from entry(method, f"{node.name}.")


def module_section(path: Path) -> Iterator[str]:
    module = ast.parse(path.read_text(encoding="utf-8"))
    yield f"### skypoint.{path.parent.name}.{path.stem}\n"
    yield f"{ast.get_docstring(module)}\n"
    if constants := public_constants(module):
        yield "Constants: " + ", ".join(f"`{name}`" for name in constants) + ".\n"
    for node in public_definitions(module):
        yield from entry(node)


def page_text() -> str:
    lines = [INTRODUCTION, "| Package | Modules |", "|---|---|"]
    for room in ROOMS:
        links = (f"[{path.stem}](#skypoint{room}{path.stem})" for path in public_modules(room))
        lines.append(f"| {room} | {', '.join(links)} |")
    lines.append("")
    for room in ROOMS:
        lines.append(f"## {room}\n")
        for path in public_modules(room):
            lines.extend(module_section(path))
    return "\n".join(lines)


if __name__ == "__main__":
    PAGE.write_text(page_text(), encoding="utf-8")
