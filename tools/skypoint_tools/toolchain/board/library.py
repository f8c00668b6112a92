"""The library as a board's linker reads it: flat, but with its lazy imports still imports."""

import ast
from collections.abc import Collection, Mapping
from pathlib import Path

from skypoint_tools.paths import KERNEL_MODULE
from skypoint_tools.toolchain.imports import imports_in
from skypoint_tools.toolchain.modules import Module, Program, is_library
from skypoint_tools.toolchain.scopes import Reference
from skypoint_tools.toolchain.stand_ins import stand_in

LINKED_MODULE = Reference("skypoint._linked_module", "LinkedModule")


class Library(Program):
    """With a `kernel_name`, the kernel is imported under that name, from a file of its own."""

    _read_by_kernel_name: dict[str | None, dict[str, Module]] = {}

    def __init__(self, replaced: Mapping[str, ast.Module], kernel_name: str | None) -> None:
        self._kernel_name = kernel_name
        self._read_before = self._read_by_kernel_name.setdefault(kernel_name, {})
        stand_ins = {
            "math": stand_in("calculator_math", {"HAS_DEGREES": True}),
            LINKED_MODULE.module: stand_in("linked_module"),
        }
        super().__init__(None, (), stand_ins | dict(replaced))

    def path_of(self, name: str) -> Path | None:
        if name == KERNEL_MODULE and self._kernel_name:
            return Path(name)
        return super().path_of(name)

    def imports_left_in(self, tree: ast.Module) -> Collection[ast.stmt]:
        left = set[ast.stmt]()
        for statement, is_lazy in imports_in(tree):
            if isinstance(statement, ast.ImportFrom) and is_library(statement.module):
                if statement.module == KERNEL_MODULE:
                    statement.module = self._kernel_name
                elif is_lazy and not self._names_a_module(statement):
                    left.add(statement)
        return left

    def _names_a_module(self, statement: ast.ImportFrom) -> bool:
        return any(self.path_of(f"{statement.module}.{alias.name}") for alias in statement.names)
