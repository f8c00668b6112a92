"""A bundle from start to finish, and its sizes against the model's limits."""

import ast
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from copy import deepcopy
from dataclasses import dataclass
from math import inf
from pathlib import Path

from skypoint._checks import check_range
from skypoint_tools.bundling.bodies import Bodies
from skypoint_tools.bundling.math_module import math_source
from skypoint_tools.bundling.minifying import Minified, minify
from skypoint_tools.bundling.models import MODELS, Model
from skypoint_tools.bundling.modules import Program
from skypoint_tools.bundling.shaking import Unit, reached_units
from skypoint_tools.bundling.splitting import File, peak_heap, split
from skypoint_tools.bundling.subset import check_subset, imported_modules
from skypoint_tools.bundling.writing import stamped, write_files
from skypoint_tools.errors import UserError

# A calculator stores each script's name and a few bytes of its own beside the text.
_RECORD_BYTES = 8
_LARGEST_PARTS_NAMED = 5


@dataclass(frozen=True)
class Bundle:
    """The files for one script on one model, by name. The first is the one to run."""

    script: Path
    model: Model
    files: dict[str, str]
    heap: int
    other_modules: list[str]

    @property
    def entry(self) -> str:
        return next(iter(self.files))

    @property
    def storage(self) -> int:
        return sum(len(text.encode()) + len(n) + _RECORD_BYTES for n, text in self.files.items())

    def write(self, folder: Path) -> None:
        """Write the files, replacing only an earlier bundle of the same script."""
        write_files(self.files, folder, self.script.name)

    def report(self) -> str:
        """Each file's size, and the totals against the model's limits."""
        model, width = self.model, max(len("storage"), *map(len, self.files))
        rows = [
            f"{name:{width}} {len(text.encode()):7} bytes, "
            f"{_against(len(text.splitlines()), model.lines)} lines"
            for name, text in self.files.items()
        ]
        rows.append(f"{'storage':{width}} {_against(self.storage, model.storage, 7)} bytes")
        rows.append(f"{'heap':{width}} {_against(self.heap, model.heap, 7)} bytes, estimated")
        if self.other_modules:
            rows.append(
                f"Not bundled, so the calculator must have: {', '.join(self.other_modules)}"
            )
        copy = f"these {len(self.files)} files" if len(self.files) > 1 else "it"
        return "\n".join([*rows, f"Copy {copy} to the {model.title}, and run {self.entry}"])


def bundle(
    script: Path,
    model: str,
    bodies: Iterable[str] = (),
    tolerance_arcsec: float = 0,
    search: Sequence[Path] = (),
    omit_methods: Collection[str] = (),
) -> Bundle:
    """Bundle a script for one of `MODELS`, or raise a `UserError` that says why it cannot be.

    `bodies` are those that `find` must know besides any named by a literal. `search` is folders
    of modules besides the script's own. Nothing shows whether a special method such as `__repr__`
    is used, so the library's are all kept, except those in `omit_methods`.
    """
    check_range("tolerance", tolerance_arcsec, 0, 3600)
    calculator = MODELS[model]
    units = _reached(script, calculator, list(bodies), tolerance_arcsec, search, omit_methods)
    code = minify(units)
    files = split(units, code, calculator, calculator.module_name(script.stem))
    texts = {f"{f.module_name}.py": stamped(f.text, script.name) for f in (files[-1], *files[:-1])}
    result = Bundle(script, calculator, texts, peak_heap(files), _other_modules(units))
    if excess := _excess(result, files):
        raise UserError(
            f"{script.name} does not fit the {calculator.title}: {excess}. The largest parts, in "
            f"bytes: {_largest_parts(units, code)}. {_advice(units, tolerance_arcsec)}"
        )
    for unit in units:
        check_subset(unit.linked, calculator, unit.module.title)
    return result


def _reached(
    script: Path,
    model: Model,
    listed: list[str],
    tolerance_arcsec: float,
    search: Sequence[Path],
    omit_methods: Collection[str],
) -> list[Unit]:
    """Code names bodies and bodies bring code, so the two are gathered until neither grows."""
    bodies, math = Bodies(), {"math": math_source(model)}
    for name in listed:
        bodies.add(name)
    while True:
        before = deepcopy(bodies)
        units = reached_units(Program(script, search, math | bodies.sources()), omit_methods)
        bodies.add_those_named_in(units, bool(listed))
        if bodies == before:
            break
    if not tolerance_arcsec:
        return units
    sources = math | bodies.sources() | bodies.trimmed_tables(units, tolerance_arcsec)
    return reached_units(Program(script, search, sources), omit_methods)


def _other_modules(units: Sequence[Unit]) -> list[str]:
    trees: list[ast.AST] = [
        ast.parse(line) for unit in units for line in unit.module.repeated_imports
    ]
    trees += [unit.linked for unit in units]
    names = {name for tree in trees for node in ast.walk(tree) for name in imported_modules(node)}
    return sorted(names - {"math"})


def _excess(result: Bundle, files: Sequence[File]) -> str | None:
    model = result.model
    if result.storage > model.storage:
        return f"it needs {result.storage} bytes of storage, and there are {model.storage}"
    if result.heap > model.heap:
        return f"it needs about {result.heap} bytes of heap, and there are {model.heap}"
    for file in files:
        rows = result.files[f"{file.module_name}.py"].splitlines()
        if len(rows) > model.lines:
            names = ", ".join(sorted(name for unit in file.units for name in unit.names)[:5])
            return f"{names} must share a file of {len(rows)} lines, and {model.lines} is the limit"
    return None


def _largest_parts(units: Sequence[Unit], code: Minified) -> str:
    sizes = Counter[str]()
    for unit in units:
        sizes[unit.module.title] += sum(len(line.text(inf)) for line in code.lines[unit])
    return ", ".join(f"{name} {size}" for name, size in sizes.most_common(_LARGEST_PARTS_NAMED))


def _advice(units: Sequence[Unit], tolerance_arcsec: float) -> str:
    if any(unit.module.name.startswith("skypoint.bodies.data.") for unit in units):
        tolerance = "a larger --tolerance" if tolerance_arcsec else "--tolerance 60"
        return f"Try {tolerance}, fewer bodies, or several smaller scripts"
    return "Try several smaller scripts"


def _against(amount: int, limit: float, width: int = 1) -> str:
    return f"{amount:{width}}" + (f" of {limit}" if limit < inf else "")
