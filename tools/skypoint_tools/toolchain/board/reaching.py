"""Works out which of the library a program reaches, and which bodies it holds."""

import ast
from collections.abc import Iterator
from dataclasses import dataclass

from skypoint_tools.toolchain.board.library import Library
from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.board.requests import Requests
from skypoint_tools.toolchain.board.sharing import names_shared
from skypoint_tools.toolchain.bodies import (
    LISTS_THE_NAMES,
    TAKE_A_NAME,
    Bodies,
    bodies_named_in,
    flat_names,
    units_with_bodies,
)
from skypoint_tools.toolchain.literals import Use
from skypoint_tools.toolchain.options import ANY_KEYWORD, keywords_passed
from skypoint_tools.toolchain.reflection import (
    reads_any_attribute,
    reads_any_global,
    runs_text,
)
from skypoint_tools.toolchain.shaking import (
    ANY_ENDING,
    Unit,
    attributes_read,
    reached_units,
)
from skypoint_tools.toolchain.surveys import may_survey_atlas


@dataclass
class Reach:
    """The units that the user's modules reach in one reading of the library."""

    library: Library
    asked: list[Requests]
    # The flat names that they import.
    imported: set[str]
    units: list[Unit]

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
    readings: list[Reach] = []

    def reach(trees: dict[str, ast.Module]) -> list[Unit]:
        library = Library(trees, kernel)
        asked = [Requests(module, library, shared[module]) for module in modules.values()]
        wanted = {request.flat_name for requests in asked for request in requests.requests}
        units = reached_units(library, (), wanted, attributes)
        readings.append(Reach(library, asked, wanted, units))
        return units

    def add_named(bodies: Bodies, _: list[Unit]) -> bool:
        return _add_bodies(bodies, readings[-1], bool(listed))

    bodies = Bodies(surveys_atlas=surveys_atlas).including(listed)
    units_with_bodies(bodies, tolerance_arcsec, reach, add_named)
    return readings[-1]


def _add_bodies(bodies: Bodies, reach: Reach, any_were_listed: bool) -> bool:
    """Add those that the program names, and say whether it can do without the rest."""
    in_library = [(unit.module.title, use) for unit, use in bodies_named_in(reach.units)]
    uses = [*reach.bodies_named(), *in_library]
    covered = [bodies.add_named(use, file, len(use.names or ()) == 1) for file, use in uses]
    if any_were_listed:
        return True
    # From the catalogue itself, a star is to the last bit what it is unlinked.
    bodies.whole_catalogue = bool(bodies.stars())
    finders = flat_names(reach.units, *TAKE_A_NAME)
    fetched = {name for unit in reach.units if not unit.binds & finders for name in unit.fetches}
    return all(covered) and not fetched & finders and not flat_names(reach.units, LISTS_THE_NAMES)


def _attributes(module: OwnModule) -> set[str]:
    """The keywords that it passes, and the attributes that it reads or may work out as it runs."""
    keywords = {ANY_KEYWORD} if runs_text(module) else keywords_passed(module.tree)
    return keywords | (
        {ANY_ENDING} if reads_any_attribute(module) else attributes_read(module.tree)
    )
