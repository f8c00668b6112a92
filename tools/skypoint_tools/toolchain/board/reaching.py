"""Works out which of the library a program reaches, and which bodies it holds."""

import ast
from collections.abc import Iterator, Sequence
from copy import deepcopy
from dataclasses import dataclass

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.board.library import LINKED_MODULE, Library
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.reflection import (
    reads_any_attribute,
    reads_any_global,
    runs_text,
)
from skypoint_tools.toolchain.board.requests import Requests
from skypoint_tools.toolchain.board.sharing import names_shared
from skypoint_tools.toolchain.bodies import (
    LISTS_THE_NAMES,
    TAKE_A_NAME,
    Bodies,
    bodies_named_in,
    flat_names,
    trimmed_tables,
)
from skypoint_tools.toolchain.literals import Use
from skypoint_tools.toolchain.options import ANY_KEYWORD, keywords_passed
from skypoint_tools.toolchain.shaking import (
    ANY_ENDING,
    Unit,
    attributes_read,
    fetched_by,
    library_imports,
    reached_units,
)
from skypoint_tools.toolchain.surveys import may_survey_atlas


@dataclass
class Reach:
    """The units that the user's modules reach in one reading of the library."""

    library: Library
    asked: list[Requests]
    units: list[Unit]

    def fetched(self, statements: Sequence[ast.ImportFrom]) -> set[str]:
        return {name for statement in statements for name in fetched_by(statement, self.library)}

    def bodies_named(self) -> Iterator[tuple[str, Use]]:
        """Each use of `find` or its like in the user's modules, and its file."""
        finders = flat_names(self.units, *TAKE_A_NAME)
        for asked in self.asked if finders else ():
            for use in asked.uses_of(finders):
                yield asked.module.path.name, use


def reach_of(
    modules: dict[str, OwnModule], listed: list[str], tolerance_arcsec: float, kernel: str | None
) -> Reach:
    """A program holds the bodies that it names or that are listed; failing that, all of them."""
    shared = names_shared(modules)
    attributes = {name for module in modules.values() for name in _attributes(module)}
    surveys_atlas = any(may_survey_atlas(m.tree) or reads_any_global(m) for m in modules.values())
    bodies: Bodies | None = Bodies(surveys_atlas=surveys_atlas)
    for name in listed:
        bodies.add(name)

    def reach(tables: dict[str, ast.Module]) -> Reach:
        library = Library((bodies.trees() if bodies else {}) | tables, kernel)
        asked = [Requests(module, library, shared[module]) for module in modules.values()]
        wanted = {request.flat_name for requests in asked for request in requests.requests}
        return Reach(library, asked, reached_units(library, (), wanted, attributes))

    while True:
        before, found = deepcopy(bodies), reach({})
        if bodies and not _add_bodies(bodies, found, bool(listed)):
            bodies = None
        if bodies == before:
            break
    found = reach(trimmed_tables(found.units, tolerance_arcsec)) if tolerance_arcsec else found
    _refuse_imports_by_name(found)
    return found


def _add_bodies(bodies: Bodies, reach: Reach, any_were_listed: bool) -> bool:
    """Add those that the program names, and say whether it can do without the rest."""
    bodies.add_those_implied_by(reach.units)
    in_library = [(unit.module.title, use) for unit, use in bodies_named_in(reach.units)]
    uses = [*reach.bodies_named(), *in_library]
    covered = [bodies.add_named(use, file, len(use.names or ()) == 1) for file, use in uses]
    if any_were_listed:
        return True
    # From the catalogue itself, a star is to the last bit what it is unlinked.
    bodies.whole_catalogue = bool(bodies.stars())
    finders = flat_names(reach.units, *TAKE_A_NAME)
    fetched = {
        name
        for u in reach.units
        if not u.binds & finders
        for name in reach.fetched(library_imports(u.linked))
    }
    return all(covered) and not fetched & finders and not flat_names(reach.units, LISTS_THE_NAMES)


def _attributes(module: OwnModule) -> set[str]:
    """The keywords that it passes, and the attributes that it reads or may work out as it runs."""
    keywords = {ANY_KEYWORD} if runs_text(module) else keywords_passed(module.tree)
    return keywords | (
        {ANY_ENDING} if reads_any_attribute(module) else attributes_read(module.tree)
    )


def _refuse_imports_by_name(reach: Reach) -> None:
    why = "`__import__` of the library cannot be linked: use an import statement"
    for unit in reach.units:
        names = (node.id for node in ast.walk(unit.linked) if isinstance(node, ast.Name))
        if "__import__" in names and unit.module.name != LINKED_MODULE.module:
            raise UserError(f"{unit.module.name}: {why}")
