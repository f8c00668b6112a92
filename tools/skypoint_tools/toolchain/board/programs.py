"""A linked program from start to finish."""

import ast
import keyword
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import NamedTuple

from skypoint_tools.device.compiling import (
    CURRENT_MPY_VERSION,
    Firmware,
    compile_for,
    compile_source,
    compiled_kernel,
    kernel_note,
)
from skypoint_tools.device.examples import SHARED
from skypoint_tools.device.storage import STARTED_BY_MICROPYTHON
from skypoint_tools.errors import UserError
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain import renaming
from skypoint_tools.toolchain.board.folding import constants_not_to_inline
from skypoint_tools.toolchain.board.layout import files_of
from skypoint_tools.toolchain.board.library import LINKED_MODULE, Library
from skypoint_tools.toolchain.board.name_tables import with_common_names_first, with_free_slots
from skypoint_tools.toolchain.board.own_modules import OwnModule, own_modules, run_at_start
from skypoint_tools.toolchain.board.patching import Home, fetching, imports_for_annotations, patched
from skypoint_tools.toolchain.board.reaching import Reach, reach_of
from skypoint_tools.toolchain.board.reasons import reasons_for
from skypoint_tools.toolchain.board.refusals import TAKEN_NAMES, refuse_what_would_differ
from skypoint_tools.toolchain.board.split_points import split_points_in
from skypoint_tools.toolchain.collector import without_collecting
from skypoint_tools.toolchain.inlining import with_constants_inlined
from skypoint_tools.toolchain.modules import is_library
from skypoint_tools.toolchain.reflection import uses_of_sys_modules
from skypoint_tools.toolchain.renaming import FOR_BOARDS, Users
from skypoint_tools.toolchain.shaking import Unit, fetched_by
from skypoint_tools.toolchain.stamps import BOARD_STAMP, write_files

_FLASH_BLOCK_BYTES = 4096
_GADGETS = "skypoint.pointer.", "skypoint.pocket."


@dataclass(frozen=True)
class Linked:
    """The files of one script for one firmware, by their paths from the board's top folder.

    They come in an order in which they may be copied: none is started before those that it needs.
    """

    script: Path
    firmware: Firmware
    # What to import to run it.
    entry: str
    files: dict[str, bytes]
    on_demand: set[str]
    # What pulls in each file but the script's own.
    reasons: dict[str, str]
    has_kernel: bool
    other_modules: list[str]
    # Whether main.py makes the program's last call, so that importing the rest starts nothing.
    needs_its_main: bool

    @property
    def flash_bytes(self) -> int:
        """With each file taking whole blocks."""
        blocks = sum(ceil(len(contents) / _FLASH_BLOCK_BYTES) for contents in self.files.values())
        return blocks * _FLASH_BLOCK_BYTES

    def write(self, folder: Path) -> None:
        """Write the files, replacing only what linking the same script wrote before."""
        write_files(self.files, folder, self.script.name, BOARD_STAMP)

    def report(self) -> str:
        """Each file's size and what pulls it in, the total, and what else the program relies on."""
        width = max(map(len, self.files))
        rows = [
            f"{name:{width}} {len(contents):7} bytes  {self.reasons.get(name, '')}".rstrip()
            for name, contents in self.files.items()
        ]
        total = sum(map(len, self.files.values()))
        rows.append(
            f"{'flash':{width}} {total:7} bytes, or {self.flash_bytes // 1024} KB in 4 KB blocks"
        )
        return "\n".join([*rows, *self.notes()])

    def notes(self) -> Iterator[str]:
        if self.has_kernel:
            yield kernel_note(self.firmware)
        if self.other_modules:
            yield f"Not linked, so the board must have: {', '.join(self.other_modules)}"


@without_collecting()
def link(
    script: Path,
    firmware: Firmware,
    bodies: Iterable[str] = (),
    tolerance_arcsec: float = 0,
    search: Sequence[Path] = (),
) -> Linked:
    """Link a script for one of `BOARDS` or any other firmware, or raise a `UserError`.

    `bodies` limits those that may be named at run time. `search` is folders of modules besides the
    script's own.
    """
    is_example = script.resolve().is_relative_to(EXAMPLES.resolve())
    modules = own_modules(script, [*search, SHARED] if is_example else search)
    refuse_what_would_differ(modules, firmware)
    entry, kernel = _entry_name(script.stem), compiled_kernel(firmware)
    kernel_name = f"{entry}_kernel"
    reach = reach_of(modules, list(bodies), tolerance_arcsec, kernel_name if kernel else None)
    others = _other_modules(modules)
    users = Users(list(modules.values()), reach.imported, others)
    library = _library_files(reach, users, run_at_start(modules), f"{entry}_lib")

    sources = {f: with_free_slots(_source(f, library, reach.library)) for f in library.units}
    has_kernel = any(kernel_name in source for source in sources.values())
    files = {f"{kernel_name}.mpy": kernel} if kernel and has_kernel else {}
    files |= _compiled(sources, firmware)
    on_demand = {name for name in files if Path(name).stem in library.on_demand}
    own_files, needs_its_main = _own_files(reach, library.homes, entry, firmware)
    for name, contents in own_files:
        if name in files:
            raise UserError(f"rename {Path(name).stem}.py: linking {script.name} writes that name")
        files[name] = contents
    files = {name: BOARD_STAMP.added(name, data, script.name) for name, data in files.items()}
    why = reasons_for(reach, library.units, library.on_demand)
    why[kernel_name] = "for the series, which it sums faster"
    reasons = {name: why[stem] for name in files if (stem := name.rpartition(".")[0]) in why}
    return Linked(
        script, firmware, entry, files, on_demand, reasons, has_kernel, others, needs_its_main
    )


def _compiled(sources: Mapping[str, str], firmware: Firmware) -> dict[str, bytes]:
    if (version := firmware.mpy_version) is None:
        return {f"{name}.py": source.encode() for name, source in sources.items()}
    if version == CURRENT_MPY_VERSION:  # Earlier versions have no table of names.
        sources = {name: with_common_names_first(source) for name, source in sources.items()}
    # The lines of linked text would mean nothing to a reader, and their table takes heap.
    return {
        f"{name}.mpy": compile_source(source, "skypoint", version, line_numbers=False)
        for name, source in sources.items()
    }


def _own_files(
    reach: Reach, homes: Mapping[str, Home], entry: str, firmware: Firmware
) -> tuple[list[tuple[str, bytes]], bool]:
    """The user's modules with the script last, and whether its last call moved to main.py."""
    linked_module = str(reach.library.resolve(LINKED_MODULE))
    # MicroPython starts these as source only, and would import that source in place of a .mpy.
    needs_starter = firmware.mpy_version and f"{entry}.py" in STARTED_BY_MICROPYTHON
    script_stem = f"{entry}_program" if needs_starter else entry
    # Any other program is left whole, as a main.py of the user's may start it by importing it.
    is_gadget = any(unit.module.name.startswith(_GADGETS) for unit in reach.units)
    files, last_call = list[tuple[str, bytes]](), ""
    for asked in reversed(reach.asked):
        module, is_script = asked.module, asked is reach.asked[0]
        text = patched(asked, homes, linked_module, is_script)
        stem = script_stem if is_script else module.stem
        if is_script and needs_starter and is_gadget:
            text, last_call = _split_off_last_call(text)
        if firmware.mpy_version:
            files.append((f"{stem}.mpy", compile_for(firmware, text, module.path.name)))
        else:
            files.append((f"{stem}.py", text.encode()))
    if needs_starter:
        files.append((f"{entry}.py", starter(script_stem) + last_call.encode()))
    return files, bool(last_call)


def _split_off_last_call(text: str) -> tuple[str, str]:
    """A gadget that ends as in `gadget.run()` leaves that call to its starter.

    Otherwise the import would be under way for good, and hold 0.6 KB of a Pico's 8 KB of stack.
    """
    last = ast.parse(text).body[-1]
    call = ast.unparse(last)
    if last.col_offset or not re.fullmatch(r"[A-Za-z][\w.]*\(\)", call) or "__all__" in text:
        return text, ""
    return "\n".join([*text.split("\n")[: last.lineno - 1], ""]), call + "\n"


def starter(module_name: str) -> bytes:
    """A main.py that runs a module, and leaves its names at the prompt."""
    return f"from {module_name} import *\n".encode()


class _LibraryFiles(NamedTuple):
    """Each file goes by its module's name. `homes` is by flat name."""

    units: dict[str, list[Unit]]
    homes: dict[str, Home]
    on_demand: list[str]


def _library_files(reach: Reach, users: Users, at_start: set[ast.AST], stem: str) -> _LibraryFiles:
    points = split_points_in(reach, at_start)
    kept = constants_not_to_inline(reach.units).union(*(point.names for point in points))
    units = with_constants_inlined(reach.units, kept, shares_numbers=True)
    renaming.shorten_attributes(units, users, FOR_BOARDS)
    # What the user imports can still be called with keywords from the prompt.
    renaming.shorten_parameters(units, users, FOR_BOARDS, lambda u: bool(u.binds & reach.imported))
    first, later = files_of(units, points, unloads=any(map(uses_of_sys_modules, users.code)))
    names = renaming.shorten_globals(first + later, users, FOR_BOARDS)
    files = {f"{stem}{number or ''}": group for number, group in enumerate(first + later)}
    homes = {n: (file, names[n]) for file in files for unit in files[file] for n in unit.binds}
    return _LibraryFiles(files, homes, list(files)[len(first) :])


def _source(file: str, files: _LibraryFiles, library: Library) -> str:
    units, homes = files.units[file], files.homes
    # The most basic files are imported first, so that imports do not nest and use up the stack.
    mentioned = {homes[name] for unit in units for name in unit.mentions}
    elsewhere = sorted((home for home in mentioned if home[0] != file), key=_by_number)
    body: list[ast.stmt] = [*fetching({name: (home, name) for home, name in elsewhere})]
    body += [_Finisher(homes, library).visit(unit.linked) for unit in units]
    return ast.unparse(ast.fix_missing_locations(ast.Module(body, []))) + "\n"


def _by_number(home: Home) -> tuple[int, Home]:
    return len(home[0]), home


class _Finisher(ast.NodeTransformer):
    """Points lazy imports at their files, and drops the `pass` that each docstring left."""

    def __init__(self, homes: Mapping[str, Home], library: Library) -> None:
        self._homes, self._library = homes, library

    def visit_FunctionDef(self, node: ast.FunctionDef | ast.ClassDef) -> ast.AST:
        node.body = [s for s in node.body if not isinstance(s, ast.Pass)] or [ast.Pass()]
        return self.generic_visit(node)

    visit_ClassDef = visit_FunctionDef

    def visit_ImportFrom(self, node: ast.ImportFrom) -> ast.AST | list[ast.ImportFrom]:
        if not is_library(node.module):
            return node
        pairs = zip(node.names, fetched_by(node, self._library), strict=True)
        return fetching({alias.asname or alias.name: self._homes[flat] for alias, flat in pairs})


def _entry_name(stem: str) -> str:
    name = re.sub(r"\W", "_", stem, flags=re.ASCII)
    is_usable = name.isidentifier() and not keyword.iskeyword(name) and name not in TAKEN_NAMES
    return name if is_usable else f"s_{name}"


def _other_modules(modules: dict[str, OwnModule]) -> list[str]:
    sought = set[str]()
    for module in modules.values():
        dropped = imports_for_annotations(module)
        imports = [statement for statement in module.imports if statement not in dropped]
        imports += module.imports_by_call
        sought.update(n.partition(".")[0] for s in imports for n in module.modules_sought(s))
    return sorted(sought - {name.partition(".")[0] for name in modules} - {"skypoint", "math"})
