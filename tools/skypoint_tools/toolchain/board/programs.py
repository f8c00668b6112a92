"""A linked program from start to finish."""

import ast
import keyword
import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import ceil
from pathlib import Path
from typing import NamedTuple

from skypoint._shared.checks import check_range
from skypoint_tools.device.compiling import (
    Firmware,
    compile_for,
    compile_source,
    compiled_kernel,
    kernel_note,
)
from skypoint_tools.device.examples import SHARED
from skypoint_tools.errors import UserError
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board.layout import files_of
from skypoint_tools.toolchain.board.library import LINKED_MODULE, Library
from skypoint_tools.toolchain.board.naming import final_names, renamed, with_numbers_inlined
from skypoint_tools.toolchain.board.occasions import occasions_in
from skypoint_tools.toolchain.board.own_modules import OwnModule, own_modules, run_at_start
from skypoint_tools.toolchain.board.patching import Home, fetching, imports_for_annotations, patched
from skypoint_tools.toolchain.board.reaching import Reach, reach_of
from skypoint_tools.toolchain.board.reasons import causes_in, importers_of, reason_for
from skypoint_tools.toolchain.board.reflection import handles_modules
from skypoint_tools.toolchain.board.refusals import TAKEN_NAMES, refuse_what_would_differ
from skypoint_tools.toolchain.board.shortening import shorten
from skypoint_tools.toolchain.board.stamps import is_stamped, stamped
from skypoint_tools.toolchain.collector import without_collecting
from skypoint_tools.toolchain.modules import is_library
from skypoint_tools.toolchain.shaking import Unit, fetched_by
from skypoint_tools.toolchain.writing import write_files

_FLASH_BLOCK_BYTES = 4096
# MicroPython starts these as source only, and would import that source in place of a .mpy.
_STARTED_BY_THE_BOARD = "main", "boot"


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

    @property
    def flash_bytes(self) -> int:
        """With each file taking whole blocks."""
        blocks = sum(ceil(len(contents) / _FLASH_BLOCK_BYTES) for contents in self.files.values())
        return blocks * _FLASH_BLOCK_BYTES

    def write(self, folder: Path) -> None:
        """Write the files, replacing only what linking the same script wrote before."""

        def has_stamp(path: Path, script_name: str) -> bool:
            return is_stamped(
                path.name, lambda last: path.read_bytes()[-(last or 0) :], script_name
            )

        write_files(self.files, folder, self.script.name, has_stamp)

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
    check_range("tolerance", tolerance_arcsec, 0, 3600)
    is_example = script.resolve().is_relative_to(EXAMPLES.resolve())
    modules = own_modules(script, [*search, SHARED] if is_example else search)
    refuse_what_would_differ(modules, firmware)
    entry, kernel = _entry_name(script.stem), compiled_kernel(firmware)
    kernel_name = f"{entry}_kernel"
    reach = reach_of(modules, list(bodies), tolerance_arcsec, kernel_name if kernel else None)
    library, homes, lazy, reasons = _library_sources(reach, run_at_start(modules), f"{entry}_lib")

    kernel_file = {f"{kernel_name}.mpy": kernel} if kernel else {}
    has_kernel = any(kernel_name in source for source in library.values())
    files = (kernel_file if has_kernel else {}) | _library_files(library, firmware)
    on_demand = {name for name in files if Path(name).stem in lazy}
    for name, contents in _own_files(reach, homes, entry, firmware, _is_a_gadget(script)):
        if name in files:
            raise UserError(f"rename {Path(name).stem}.py: linking {script.name} writes that name")
        files[name] = contents
    files = {name: stamped(name, contents, script.name) for name, contents in files.items()}
    reasons[kernel_name] = "for the series, which it sums faster"
    for module in list(modules.values())[1:]:
        reasons[_stem(module)] = next(importers_of(module, list(modules.values())))
    why = {name: reasons[stem] for name in files if (stem := name.rpartition(".")[0]) in reasons}
    others = _other_modules(modules)
    return Linked(script, firmware, entry, files, on_demand, why, has_kernel, others)


def _library_files(sources: Mapping[str, str], firmware: Firmware) -> dict[str, bytes]:
    if (version := firmware.mpy_version) is None:
        return {f"{name}.py": source.encode() for name, source in sources.items()}
    # The lines of linked text would mean nothing to a reader, and their table takes heap.
    return {
        f"{name}.mpy": compile_source(source, "skypoint", version, line_numbers=False)
        for name, source in sources.items()
    }


def _is_a_gadget(script: Path) -> bool:
    """Whether it is an example's main.py, or a copy of one beside wiring of the user's."""
    return script.read_bytes() in map(Path.read_bytes, EXAMPLES.glob("*/main.py"))


def _own_files(
    reach: Reach, homes: Mapping[str, Home], entry: str, firmware: Firmware, is_gadget: bool
) -> Iterator[tuple[str, bytes]]:
    """The user's modules, with the script last."""
    linked_module = str(reach.library.resolve(LINKED_MODULE))
    needs_starter = firmware.mpy_version and entry in _STARTED_BY_THE_BOARD
    script_stem = f"{entry}_program" if needs_starter else entry
    last_call = ""
    for asked in reversed(reach.asked):
        module, is_script = asked.module, asked is reach.asked[0]
        text = patched(asked, homes, linked_module, is_script)
        stem = script_stem if is_script else _stem(module)
        if is_script and needs_starter and is_gadget:  # A user's own main.py may import theirs.
            text, last_call = _split_off_last_call(text)
        if firmware.mpy_version:
            yield f"{stem}.mpy", compile_for(firmware, text, module.path.name)
        else:
            yield f"{stem}.py", text.encode()
    if needs_starter:
        yield f"{entry}.py", starter(script_stem) + last_call.encode()


def _split_off_last_call(text: str) -> tuple[str, str]:
    """A gadget that ends as in `gadget.run()` leaves that call to its starter.

    Otherwise the import would be under way for good, and hold 0.6 KB of a Pico's 8 KB of stack.
    """
    *lines, last = text.rstrip().split("\n")
    statements = ast.parse(text).body
    is_alone = bool(statements) and statements[-1].lineno == len(lines) + 1
    if is_alone and re.fullmatch(r"[A-Za-z][\w.]*\(\)", last) and "__all__" not in text:
        return "\n".join([*lines, ""]), last + "\n"
    return text, ""


def starter(module_name: str) -> bytes:
    """A main.py that runs a module, and leaves its names at the prompt."""
    return f"from {module_name} import *\n".encode()


class _LibraryFiles(NamedTuple):
    """Each file goes by its module's name. `homes` is by flat name."""

    sources: dict[str, str]
    homes: dict[str, Home]
    on_demand: list[str]
    reasons: dict[str, str]


def _library_sources(reach: Reach, at_start: set[ast.AST], stem: str) -> _LibraryFiles:
    causes, modules = causes_in(reach), [asked.module for asked in reach.asked]
    occasions = occasions_in(reach, at_start)
    units = with_numbers_inlined(reach.units, {name for o in occasions for name in o.names})
    imported = {request.flat_name for asked in reach.asked for request in asked.requests}
    shorten(units, modules, imported)
    names = final_names(units, imported)
    first, later = files_of(units, occasions, unloads=any(map(handles_modules, modules)))
    files = {f"{stem}{number or ''}": group for number, group in enumerate(first + later)}
    homes = {n: (file, names[n]) for file in files for unit in files[file] for n in unit.binds}
    sources = {file: _source(file, files[file], homes, reach.library) for file in files}
    lazy = list(files)[len(first) :]
    reasons = {file: reason_for(files[file], causes, file in lazy) for file in files}
    return _LibraryFiles({f: renamed(sources[f], names) for f in files}, homes, lazy, reasons)


def _source(file: str, units: list[Unit], homes: Mapping[str, Home], library: Library) -> str:
    # The most basic files are imported first, so that imports do not nest and use up the stack.
    mentioned = {name for unit in units for name in unit.mentions}
    elsewhere = sorted(
        (h for name, h in homes.items() if name in mentioned and h[0] != file), key=_by_number
    )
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


def _stem(module: OwnModule) -> str:
    return module.name.replace(".", "/") + "/__init__" * module.is_package


def _other_modules(modules: dict[str, OwnModule]) -> list[str]:
    sought = set[str]()
    for module in modules.values():
        dropped = imports_for_annotations(module)
        imports = [statement for statement in module.imports if statement not in dropped]
        imports += module.imports_by_call
        sought.update(n.partition(".")[0] for s in imports for n in module.modules_sought(s))
    return sorted(sought - {name.partition(".")[0] for name in modules} - {"skypoint", "math"})
