"""Lists the public names and command flags, one a line, in the form that `released/` keeps.

At a release: python host_tests/project/released_names.py > host_tests/project/released/COMMIT.txt
"""

import ast
import inspect
import textwrap
from argparse import ArgumentParser
from importlib import import_module

import skypoint
from skypoint_tools.cli import COMMANDS
from skypoint_tools.generate.api import RESULTS
from skypoint_tools.paths import LIBRARY


def is_public(name):
    return not name.startswith("_") and name != "TYPE_CHECKING"


def parameters(function):
    """The signature as a caller sees it, without `self`, `cls` or annotations."""
    shown = [
        parameter.replace(annotation=parameter.empty)
        for parameter in inspect.signature(function).parameters.values()
        if parameter.name not in ("self", "cls")
    ]
    return str(inspect.Signature(shown))


def attributes(kind):
    """The names that the methods of a class, or of its bases, assign to `self`."""
    ours = (base for base in kind.__mro__ if base.__module__.startswith("skypoint"))
    trees = (ast.parse(textwrap.dedent(inspect.getsource(base))) for base in ours)
    return {
        node.attr
        for tree in trees
        for node in ast.walk(tree)
        if isinstance(node, ast.Attribute)
        and isinstance(node.ctx, ast.Store)
        and ast.unparse(node.value) == "self"
    }


def described(name, value):
    if inspect.isclass(value) and value.__module__.startswith("skypoint"):
        yield name if value.__name__ in RESULTS else name + parameters(value)
        operators = {member for member, held in vars(value).items() if inspect.isfunction(held)}
        members = {*filter(is_public, {*dir(value), *attributes(value)})}
        members |= {member for member in operators if member.endswith("__")} - {"__init__"}
        for member in sorted(members):
            yield from described(f"{name}.{member}", getattr(value, member, None))
    elif inspect.isfunction(value) or inspect.ismethod(value):
        yield name + parameters(value)
    else:
        yield name


def own_names(statements):
    """What a module defines or re-exports with `as`, rather than imports for its own use."""
    for node in statements:
        if isinstance(node, ast.FunctionDef | ast.ClassDef):
            yield node.name
        elif isinstance(node, ast.Assign):
            yield from (n.id for n in ast.walk(node.targets[0]) if isinstance(n, ast.Name))
        elif isinstance(node, ast.ImportFrom):
            yield from (alias.name for alias in node.names if alias.asname == alias.name)
        elif isinstance(node, ast.If):
            yield from own_names(node.orelse)


def library_names():
    for name in skypoint.__all__:
        yield f"skypoint.{name}"
    for path in sorted(LIBRARY.rglob("*.py")):
        parts = path.relative_to(LIBRARY.parent).with_suffix("").parts
        if all(map(is_public, parts)):
            module = import_module(".".join(parts))
            for name in filter(is_public, own_names(ast.parse(inspect.getsource(module)).body)):
                yield from described(f"{module.__name__}.{name}", getattr(module, name))


def command_flags():
    for command in COMMANDS:
        parser = ArgumentParser(add_help=False)
        import_module(f"skypoint_tools.commands.{command}").add_arguments(parser)
        yield f"skypoint {command}"
        positionals = [action for action in parser._actions if not action.option_strings]
        for number, _ in enumerate(positionals, 1):
            yield f"skypoint {command} ARGUMENT{number}"
        for action in parser._actions:
            for flag in action.option_strings:
                values = [""] if action.nargs == 0 else action.choices or ["VALUE"]
                yield from (f"skypoint {command} {flag} {value}".strip() for value in values)


if __name__ == "__main__":
    print(*library_names(), *command_flags(), sep="\n")
