"""Refuses code that would not do, once linked, what it does as source."""

import ast
import re
from collections.abc import Iterator, Mapping

from skypoint_tools.device.compiling import Firmware
from skypoint_tools.toolchain.board.own_modules import OwnModule, import_made_by, is_import_function
from skypoint_tools.toolchain.modules import ENTRY, is_library
from skypoint_tools.toolchain.reflection import keys_of_sys_modules

Problem = tuple[ast.AST, str]

# An import of one of these finds the board's own module, or breaks everything else that does.
TAKEN_NAMES = {"gc", "machine", "math", "micropython", "os", "skypoint", "sys", "time"}
_RUNNERS = {"compile", "eval", "exec", "execfile"}


def refuse_what_would_differ(modules: Mapping[str, OwnModule], firmware: Firmware) -> None:
    """Raise a `UserError` that names the file and the line."""
    script = next(iter(modules.values()))
    for module in modules.values():
        for node, why in (
            *_hidden_imports(module),
            *_modules_that_are_gone(module, script),
            *(_machine_code(module) if firmware.mpy_version and not firmware.arch else ()),
        ):
            raise module.refusal(node, why)


def _hidden_imports(module: OwnModule) -> Iterator[Problem]:
    for node in filter(is_import_function, module.nodes):
        made = import_made_by(module.parents[node])
        if made is None:
            yield node, "the linker cannot tell what this imports: use an import statement"
        elif any(map(is_library, module.modules_sought(made))):
            yield node, "`__import__` of the library cannot be linked: use an import statement"
    for node in module.nodes:
        match node:
            case ast.Attribute(ast.Name("builtins"), name) if name in _RUNNERS:
                yield node, f"the linker cannot follow `builtins.{name}`: write `{name}`"
    for read in module.reads_of_built_ins(_RUNNERS):
        match module.parents[read]:
            case ast.Call(ast.Name("eval" | "exec"), [ast.Constant(str(text)), *_]):
                may_import = bool(re.search(r"\b(import|__import__|import_module)\b", text))
            case _:  # An expression holds no import statement.
                may_import = read.id != "eval"
        if may_import:
            why = f"the linker cannot follow code that is given to `{read.id}`"
            yield read, f"{why}: put that code in a module, and import it"


def _modules_that_are_gone(module: OwnModule, script: OwnModule) -> Iterator[Problem]:
    """The library has no modules once linked, and the script is not the module `__main__`."""
    the_script = {ENTRY} if module is script else {ENTRY, script.name} - TAKEN_NAMES
    advice = "a linked script cannot be imported: move what is shared to a module of its own"
    for statement in (*module.imports, *module.imports_by_call):
        if the_script.intersection(module.modules_sought(statement)):
            yield statement, advice
    for node in filter(keys_of_sys_modules(module).__contains__, module.nodes):
        match node:
            case ast.Constant(str(name)) if name == ENTRY or is_library(name):
                yield node, f"a linked program has no {name} in `sys.modules`"


def _machine_code(module: OwnModule) -> Iterator[Problem]:
    for node in module.nodes:
        for decorator in getattr(node, "decorator_list", ()):
            match decorator:
                case ast.Attribute(ast.Name("micropython"), kind) if kind != "bytecode":
                    why = f"`@micropython.{kind}` is compiled for one kind of chip"
                    yield decorator, f"{why}: name the board, as in `skypoint bundle --for pico`"
