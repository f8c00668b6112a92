"""The ways in which the user's modules may reach a name without spelling it out."""

import ast

from skypoint_tools.toolchain.board.own_modules import OwnModule
from skypoint_tools.toolchain.namespace import REACH_ANY_GLOBAL


def reads_any_global(module: OwnModule) -> bool:
    """Whether it may use any of its own globals, as by `globals()` or `eval`."""
    return bool(module.reads_of_built_ins(REACH_ANY_GLOBAL))


def runs_text(module: OwnModule) -> bool:
    """Whether it runs code that the linker does not read."""
    return bool(module.reads_of_built_ins({"eval", "exec"}))


def reads_any_attribute(module: OwnModule) -> bool:
    """Whether it may work out the name of an attribute as it runs, or list an object's."""
    # What unloads modules asks each package whether it holds one, and that is no library object.
    askers = {"getattr"} if handles_modules(module) else {"getattr", "hasattr", "setattr"}
    return (
        bool(module.reads_of_built_ins({"dir", "eval", "exec", "vars"}))
        or any(isinstance(n, ast.Attribute) and n.attr == "__dict__" for n in module.nodes)
        or any(
            attribute_named(module.parents[n]) is None for n in module.reads_of_built_ins(askers)
        )
    )


def attribute_named(node: ast.AST) -> str | None:
    """The literal in a call such as `getattr(thing, "name")`."""
    match node:
        case ast.Call(
            ast.Name("getattr" | "hasattr" | "setattr"), [_, ast.Constant(str(name)), *_]
        ):
            return name
    return None


def handles_modules(module: OwnModule) -> bool:
    """Whether it uses `sys.modules`, as a program that unloads modules must."""
    return any(map(is_table_of_modules, module.nodes))


def is_table_of_modules(node: ast.AST) -> bool:
    match node:
        case ast.Attribute(ast.Name("sys" | "usys"), "modules"):
            return True
        case ast.Call(ast.Name("getattr"), [ast.Name("sys" | "usys"), ast.Constant("modules"), *_]):
            return True
        case ast.ImportFrom("sys" | "usys", names):
            return any(alias.name == "modules" for alias in names)
    return False
