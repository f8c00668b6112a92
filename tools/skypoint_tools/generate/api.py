"""Write the API reference from the docstrings: `python -m skypoint_tools.generate.api`."""

import ast
import re
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path
from typing import NamedTuple

import skypoint
from skypoint_tools.device.parts import CORE_FOLDERS
from skypoint_tools.paths import LIBRARY

DOCS = LIBRARY.parents[1] / "docs"
# The opening page is written by hand, except for the table under this line.
TOP_LEVEL_MARK = "<!-- generated: top-level names -->\n"
# The public folders, in the order of their imports.
FOLDERS = (
    *CORE_FOLDERS[1:],
    *("atlas", "phenomena", "small_bodies", "satellites", "navigation"),
    *("mount", "pointer", "pocket"),
)
# Modules and single names that have an everyday rival, which each docstring must name.
TEXTBOOK = (
    "clock.civil",
    "clock.sidereal_1982",
    "corrections.circular_aberration",
    "corrections.extinction.secant_extinction_mag",
    "corrections.parallax.apply_small_parallax",
    "corrections.parallax.remove_small_parallax",
    "corrections.precession_1976",
    "corrections.precession_rates",
    "corrections.simple_refraction",
    "corrections.two_term_nutation",
    "bodies.small_sun",
    "bodies.small_sun_b1950",
    "bodies.small_sun_horizon",
    "bodies.small_sun_series",
    "sky.day_numbers",
    "sky.day_numbers_of_date",
    "almanac.culmination",
    "almanac.daylight",
    "almanac.heliographic",
    "almanac.navigation",
    "almanac.rising",
    "almanac.selenographic",
    "almanac.uniform_sun",
)
OPENINGS = {
    "core": "# API: the core\n\nThese names are in the part that is always installed.",
    "parts": "# API: optional parts\n\nInstall [the ones you need](../deploying.md#choose-parts).",
    "textbook": "# API: textbook methods\n\nThese are the short, older and step-by-step methods "
    "of [five texts](../sources.md). Use them for study,\nfor checking work done by hand, and on "
    "the smallest calculators. They are installed with the core.\nEach entry names the function "
    "to prefer for everyday use.",
}
# The classes that only the library makes, so their constructors are private.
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
    "Satellite",
    "Sighting",
    "SolarEclipse",
)

Definition = ast.FunctionDef | ast.ClassDef


def public_modules(folder: str) -> list[Path]:
    return sorted(path for path in (LIBRARY / folder).glob("*.py") if not path.stem.startswith("_"))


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


class Section(NamedTuple):
    """What one page says of one module."""

    page: str
    folder: str
    stem: str
    module: ast.Module
    constants: list[str]
    definitions: list[Definition]

    def anchor(self) -> str:
        return f"#skypoint{self.folder}{self.stem}"

    def lines(self) -> Iterator[str]:
        yield f"### skypoint.{self.folder}.{self.stem}\n"
        yield f"{ast.get_docstring(self.module)}\n"
        if self.constants:
            yield "Constants: " + ", ".join(f"`{name}`" for name in self.constants) + ".\n"
        for node in self.definitions:
            yield from entry(node)


def sections() -> Iterator[Section]:
    for folder in FOLDERS:
        for path in public_modules(folder):
            module = ast.parse(path.read_text(encoding="utf-8"))
            name, definitions = f"{folder}.{path.stem}", public_definitions(module)
            apart = [node for node in definitions if f"{name}.{node.name}" in TEXTBOOK]
            rest = [node for node in definitions if node not in apart]
            page = "textbook" if name in TEXTBOOK else "core" if folder in CORE_FOLDERS else "parts"
            yield Section(page, folder, path.stem, module, public_constants(module), rest)
            if apart:
                yield Section("textbook", folder, path.stem, module, [], apart)


def page_text(page: str, all_sections: list[Section]) -> str:
    own = (section for section in all_sections if section.page == page)
    index, body = ["| Folder | Modules |", "|---|---|"], []
    for folder, in_folder in groupby(own, lambda section: section.folder):
        body.append(f"## {folder}\n")
        links = []
        for section in in_folder:
            links.append(f"[{section.stem}]({section.anchor()})")
            body.extend(section.lines())
        index.append(f"| {folder} | {', '.join(links)} |")
    note = "<!-- Written by `python -m skypoint_tools.generate.api`: edit the docstrings. -->\n"
    start = "\nSee [the opening page](../api.md) for the most used names and the conventions.\n"
    return "\n".join([note, OPENINGS[page], start, *index, "", *body])


def top_level_table(all_sections: list[Section]) -> Iterator[str]:
    yield "\n| Name | Its module, under `skypoint` |\n|---|---|\n"
    for section in all_sections:
        home = f"{section.folder}.{section.stem}"
        homes = [(name, getattr(skypoint, name).__module__) for name in skypoint.__all__]
        if names := [f"`{name}`" for name, module in homes if module == f"skypoint.{home}"]:
            yield f"| {', '.join(names)} | [{home}](api/{section.page}.md{section.anchor()}) |\n"


def pages() -> dict[Path, str]:
    """The text that each page of the reference should have."""
    all_sections, opening = list(sections()), DOCS / "api.md"
    by_hand, _, rest = opening.read_text(encoding="utf-8").partition(TOP_LEVEL_MARK)
    after_table = rest[rest.index("\n\n") + 1 :]
    texts = {DOCS / "api" / f"{page}.md": page_text(page, all_sections) for page in OPENINGS}
    table = "".join(top_level_table(all_sections))
    return texts | {opening: by_hand + TOP_LEVEL_MARK + table + after_table}


if __name__ == "__main__":
    for path, text in pages().items():
        path.write_text(text, encoding="utf-8", newline="\n")
