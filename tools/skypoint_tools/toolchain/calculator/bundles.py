"""A bundle from start to finish, and its sizes against the model's limits."""

import ast
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from math import inf
from pathlib import Path
from typing import NamedTuple

from skypoint_tools.errors import UserError
from skypoint_tools.toolchain.bodies import Bodies, bodies_named_in, units_with_bodies
from skypoint_tools.toolchain.calculator.closed_world import (
    LAST_LINE,
    WITHOUT_ANCIENT_DATES,
    drop_checks,
)
from skypoint_tools.toolchain.calculator.heap import at_worst
from skypoint_tools.toolchain.calculator.minifying import Minified, minify
from skypoint_tools.toolchain.calculator.models import MODELS, Model
from skypoint_tools.toolchain.calculator.splitting import File, peak_heap, split
from skypoint_tools.toolchain.calculator.subset import check_subset, imported_modules
from skypoint_tools.toolchain.collector import without_collecting
from skypoint_tools.toolchain.modules import Program, refusal
from skypoint_tools.toolchain.shaking import Unit, reached_units
from skypoint_tools.toolchain.stamps import CALCULATOR_STAMP, write_files
from skypoint_tools.toolchain.stand_ins import stand_in

# A calculator stores each script's name and a few bytes of its own beside the text.
_RECORD_BYTES = 8
_LARGEST_PARTS_NAMED = 5
_TOLERANCES_ADVISED = 10, 60, 400, 3600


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
        files = {name: text.encode() for name, text in self.files.items()}
        write_files(files, folder, self.script.name, CALCULATOR_STAMP)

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
        if self.heap > model.heap:
            rows.append("That is the worst case. It may run, or may raise MemoryError")
        if self.other_modules:
            rows.append(
                f"Not bundled, so the calculator must have: {', '.join(self.other_modules)}"
            )
        copy = f"these {len(self.files)} files" if len(self.files) > 1 else "it"
        return "\n".join([*rows, f"Copy {copy} to the {model.title}, and run {self.entry}"])


@without_collecting()
def bundle(
    script: Path,
    model: str,
    bodies: Iterable[str] = (),
    tolerance_arcsec: float = 0,
    search: Sequence[Path] = (),
    omit_methods: Collection[str] = (),
    is_closed_world: bool = False,
) -> Bundle:
    """Bundle a script for one of `MODELS`, or raise a `UserError` that says why it cannot be.

    `bodies` are those that `find` must know besides any named by a literal. `search` is folders
    of modules besides the script's own. Nothing shows whether a special method such as `__repr__`
    is used, so the library's are all kept, except those in `omit_methods`. `closed_world` says what
    such a program does without.
    """
    calculator, listed = MODELS[model], list(bodies)

    def attempt(tolerance: float) -> _Attempt:
        units = _reached(
            script, calculator, listed, tolerance, search, omit_methods, is_closed_world
        )
        return _attempt(script, calculator, units, is_closed_world)

    result, code, excess = attempt(tolerance_arcsec)
    units = list(code.lines)
    if excess:
        raise UserError(
            f"{script.name} does not fit the {calculator.title}: {excess}. The largest parts, in "
            f"bytes: {_largest_parts(code)}. {_advice(units, tolerance_arcsec, attempt)}"
        )
    for unit in units:
        check_subset(unit.linked, calculator, unit.module.title)
    return result


class _Attempt(NamedTuple):
    """A bundle, what it was made from, and how it exceeds the model's limits if it does."""

    result: Bundle
    code: Minified
    excess: str | None


def _attempt(script: Path, calculator: Model, units: list[Unit], is_closed_world: bool) -> _Attempt:
    other_modules = _other_modules(units)
    code = minify(units, other_modules, is_closed_world)
    files = split(code, calculator, calculator.module_name(script.stem))
    if is_closed_world:
        files[-1] = replace(files[-1], text=files[-1].text + LAST_LINE)
    plain = {f"{file.module_name}.py": file.text.encode() for file in (files[-1], *files[:-1])}
    texts = {n: CALCULATOR_STAMP.added(n, text, script.name).decode() for n, text in plain.items()}
    result = Bundle(script, calculator, texts, peak_heap(files), other_modules)
    return _Attempt(result, code, _excess(result, files))


def _reached(
    script: Path,
    model: Model,
    listed: list[str],
    tolerance_arcsec: float,
    search: Sequence[Path],
    omit_methods: Collection[str],
    is_closed_world: bool,
) -> list[Unit]:
    def reach(trees: dict[str, ast.Module]) -> list[Unit]:
        trees["math"] = stand_in("calculator_math", {"HAS_DEGREES": model.trusts_math_degrees})
        if is_closed_world:
            trees |= {module: ast.parse(text) for module, text in WITHOUT_ANCIENT_DATES.items()}
        simplify = drop_checks if is_closed_world else None
        return reached_units(Program(script, search, trees), omit_methods, simplify=simplify)

    def add_named(bodies: Bodies, units: list[Unit]) -> bool:
        """A calculator cannot hold them all, so names that are not literals must be listed."""
        for unit, use in bodies_named_in(units):
            if use.names is None and not listed:
                why = "a body is named at run time: list those to bundle, as in --with sun,mars"
                raise refusal(unit.module, use.node, why)
            bodies.add_named(use, unit.module.title)
        return True

    return units_with_bodies(Bodies().including(listed), tolerance_arcsec, reach, add_named)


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
    if result.heap > at_worst(model.heap):
        return f"it needs about {result.heap} bytes of heap, and there are {model.heap}"
    for file in files:
        rows = result.files[f"{file.module_name}.py"].splitlines()
        if len(rows) > model.lines:
            names = ", ".join(sorted(name for unit in file.units for name in unit.names)[:5])
            return f"{names} must share a file of {len(rows)} lines, and {model.lines} is the limit"
    return None


def _largest_parts(code: Minified) -> str:
    sizes = Counter[str]()
    for unit, lines in code.lines.items():
        sizes[unit.module.title] += sum(len(line.text(inf)) for line in lines)
    return ", ".join(f"{name} {size}" for name, size in sizes.most_common(_LARGEST_PARTS_NAMED))


def _advice(units: Sequence[Unit], tried: float, attempt: Callable[[float], _Attempt]) -> str:
    """A tolerance is advised only once it has been seen to fit."""
    if not any(unit.module.name.startswith("skypoint.bodies.data.") for unit in units):
        return "Try several smaller scripts"
    fits = cache(lambda tolerance: not attempt(tolerance).excess)
    larger = [tolerance for tolerance in _TOLERANCES_ADVISED if tolerance > tried]
    if larger and fits(larger[-1]):
        return f"It fits with --tolerance {next(filter(fits, larger))}; or try fewer bodies"
    return (
        "No --tolerance makes it fit: try fewer bodies, several smaller scripts, or for the Sun "
        "alone skypoint.bodies.small_sun_horizon"
    )


def _against(amount: int, limit: float, width: int = 1) -> str:
    return f"{amount:{width}}" + (f" of {limit}" if limit < inf else "")
