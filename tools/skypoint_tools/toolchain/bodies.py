"""Decides which bodies a program holds, and fits the library's loading by name to them."""

import ast
from collections.abc import Callable, Iterable, Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass, field

from skypoint._shared.checks import check_range
from skypoint.bodies.catalogue import find_in_catalogue
from skypoint.bodies.star import Star
from skypoint.sky.lookup import PLANETS, find
from skypoint_tools import arguments
from skypoint_tools.errors import UserError
from skypoint_tools.generate.table_source import trimmed_sources
from skypoint_tools.paths import LIBRARY
from skypoint_tools.toolchain.literals import Literals, Use
from skypoint_tools.toolchain.modules import find_module, library_tree
from skypoint_tools.toolchain.shaking import Unit
from skypoint_tools.toolchain.stand_ins import stand_in
from skypoint_tools.toolchain.star_packing import STEPS, packed_stars

_LOOKUP = "skypoint.sky.lookup"
_CATALOGUE = "skypoint.bodies.catalogue"
_PLANET = "skypoint.bodies.planets"
_PLANET_TABLES = "skypoint.bodies._planet_tables"
_TABLES = "skypoint.bodies.data._"
_HELIOCENTRIC = "skypoint.bodies.heliocentric"
TAKE_A_NAME = (_LOOKUP, "find"), (_PLANET, "Planet"), (_HELIOCENTRIC, "heliocentric")
LISTS_THE_NAMES = _LOOKUP, "known_names"
_NEEDS_EVERY_PLANET = _HELIOCENTRIC, "barycentre"
_GROUPS = {
    "planets": PLANETS,
    "catalogue": ("catalogue",),
    "atlas": ("catalogue", "atlas"),
    "all": ("sun", "moon", *PLANETS, "catalogue"),
}
# A refusal names no more bodies than this, as its text takes heap.
_MOST_NAMED = 12


@dataclass
class Bodies:
    """The bodies that a program's `find` knows."""

    solar_system: list[str] = field(default_factory=list)
    # The usual name of the body that each spelling in the program stands for.
    spellings: dict[str, str] = field(default_factory=dict)
    whole_catalogue: bool = False
    # Whether `find` knows all of the second catalogue, and whether a survey may reach it.
    whole_atlas: bool = False
    surveys_atlas: bool = False

    def including(self, words: Iterable[str]) -> "Bodies":
        for word in words:
            self.add(word)
        return self

    def add(self, word: str) -> None:
        """Add a body by any of its names, or a group such as `planets`."""
        for name in _GROUPS.get(word.strip().lower(), (word,)):
            if name == "catalogue":
                self.whole_catalogue = True
            elif name == "atlas":
                self.whole_atlas = self.surveys_atlas = True
            else:
                self.add_body(name)

    def add_body(self, name: str) -> None:
        key = name.strip().lower()
        if key == "earth":  # `heliocentric` always has its table.
            return
        body = arguments.body(name)
        self.spellings[key] = body.name
        if not isinstance(body, Star) and body.name.lower() not in self.solar_system:
            self.solar_system.append(body.name.lower())

    def add_named(self, use: Use, file: str, is_strict: bool = True) -> bool:
        """Add the bodies of one use of `find`, and say whether that covers it.

        When strict, a name that is no body's is a slip, unless the program catches the error.
        """
        is_covered = use.names is not None
        for name in use.names or ():
            try:
                self.add_body(name)
            except UserError as error:
                if is_strict and not use.in_a_try:
                    raise UserError(
                        f"{file}, line {getattr(use.node, 'lineno', 1)}: {error}"
                    ) from None
                is_covered = False
        return is_covered

    def stars(self) -> dict[str, list[str]]:
        """The spellings of each star, by its usual name."""
        stars: dict[str, list[str]] = {}
        for spelling, name in self.spellings.items():
            if name.lower() not in self.solar_system:
                stars.setdefault(name, []).append(spelling)
        return stars

    def trees(self) -> dict[str, ast.Module]:
        """The modules that load bodies by name, with only these bodies in them."""
        left_out = {_TABLES + planet for planet in PLANETS if planet not in self.solar_system}
        catalogue = _catalogue_tree()
        if not self.surveys_atlas:
            catalogue = _overlaid(catalogue, stand_in("catalogue"))
        return {
            _CATALOGUE: catalogue,
            _LOOKUP: _overlaid(library_tree(_LOOKUP), stand_in("lookup", self._settings())),
            _PLANET_TABLES: _WithoutBranchesImporting(left_out).visit(library_tree(_PLANET_TABLES)),
        }

    def _settings(self) -> dict[str, object]:
        stars = {
            name: spellings
            for name, spellings in self.stars().items()
            if not (self.whole_catalogue and _catalogue_gives(name, name))
        }
        names = [*map(str.title, self.solar_system), *stars]
        named = names if len(names) <= _MOST_NAMED else [f"the {len(names)} that were bundled"]
        choices = ", ".join(named + ["a name in the catalogue"] * self.whole_catalogue)
        return {
            "HAS_SUN": "sun" in self.solar_system,
            "HAS_MOON": "moon" in self.solar_system,
            "HAS_CATALOGUE": self.whole_catalogue,
            "HAS_ATLAS": self.whole_atlas,
            "HELD_PLANETS": tuple(name for name in self.solar_system if name in PLANETS),
            "HELD_STARS": packed_stars(stars.values()),
            "STAR_STEPS": tuple(STEPS.values()),
            "USUAL_SPELLINGS": {
                spelling: name.lower()
                for spelling, name in self.spellings.items()
                if name not in stars
                and spelling != name.lower()
                and not _catalogue_gives(spelling, name)
            },
            "HELD_NAMES": tuple(names),
            "REFUSAL": f"name must be one of {choices}, not %r",
        }


def units_with_bodies(
    bodies: Bodies,
    tolerance_arcsec: float,
    reach: Callable[[dict[str, ast.Module]], list[Unit]],
    add_named: Callable[[Bodies, list[Unit]], bool],
) -> list[Unit]:
    """Code names bodies and bodies bring code, so the two are gathered until neither grows.

    `reach` gives the units of the program with some library modules replaced. `add_named` adds the
    bodies that they name. If it returns false, the program gets the library's own `find` instead.
    """
    check_range("tolerance", tolerance_arcsec, 0, 3600)
    before, is_enough = None, True
    units: list[Unit] = []
    while is_enough and bodies != before:
        before, units = deepcopy(bodies), reach(bodies.trees())
        if flat_names(units, _NEEDS_EVERY_PLANET):
            bodies.add("planets")
        is_enough = add_named(bodies, units)
    if not is_enough:
        units = reach({})
    if tolerance_arcsec:
        trees = bodies.trees() if is_enough else {}
        units = reach(trees | _trimmed_tables(units, tolerance_arcsec))
    return units


def flat_names(units: Sequence[Unit], *wanted: tuple[str, str]) -> set[str]:
    """Those of some (module, name) pairs that are among the units."""
    return {u.module.flat_name(n) for u in units for n in u.names if (u.module.name, n) in wanted}


def bodies_named_in(units: Sequence[Unit]) -> Iterator[tuple[Unit, Use]]:
    """Each use of `find` or its like, apart from those within `find` itself."""
    finders = flat_names(units, *TAKE_A_NAME)
    by_statement = {unit.linked: unit for unit in units if not unit.binds & finders}
    is_used = any(unit.mentions & finders for unit in by_statement.values())
    literals = Literals(by_statement if is_used else ())
    for use in literals.uses(lambda node: isinstance(node, ast.Name) and node.id in finders):
        yield by_statement[use.statement], use


def modules_of(name: str) -> set[str]:
    """What `find` imports for a body."""
    try:
        body = find(name)
    except ValueError:
        return set()
    if (key := body.name.lower()) in PLANETS:
        return {_PLANET, _TABLES + key}
    return {type(body).__module__}


def _trimmed_tables(units: Sequence[Unit], tolerance_arcsec: float) -> dict[str, ast.Module]:
    """The series that the units use, with no more terms than are needed."""
    used = {unit.module.name for unit in units}
    bodies = [name for name in ("moon", *PLANETS) if _TABLES + name in used]
    sources = trimmed_sources([*bodies, "sun", "star"], tolerance_arcsec)
    return {module: ast.parse(source) for module, source in sources.items()}


def _catalogue_tree() -> ast.Module:
    """The catalogue, without its provision for a missing star table if the table is there."""
    tree = library_tree(_CATALOGUE)
    if find_module(_TABLES + "stars", [LIBRARY.parent]):
        parts = (s.body if isinstance(s, ast.Try) else [s] for s in tree.body)
        tree.body = [statement for part in parts for statement in part]
    return tree


def _catalogue_gives(spelling: str, name: str) -> bool:
    found = find_in_catalogue(spelling)
    return found is not None and found.name == name


def _overlaid(module: ast.Module, overlay: ast.Module) -> ast.Module:
    """A module with another's functions in place of its own of the same names."""
    functions = {s.name: s for s in overlay.body if isinstance(s, ast.FunctionDef)}
    module.body = [functions.get(getattr(s, "name", ""), s) for s in module.body]
    return module


class _WithoutBranchesImporting(ast.NodeTransformer):
    def __init__(self, modules: set[str]) -> None:
        self._modules = modules

    def visit_If(self, node: ast.If) -> ast.AST | list[ast.stmt]:
        self.generic_visit(node)
        first = node.body[0]
        is_left_out = isinstance(first, ast.ImportFrom) and first.module in self._modules
        return node.orelse if is_left_out else node
