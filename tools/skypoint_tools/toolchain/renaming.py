"""Shortens the names of attributes, parameters and globals, in place.

MicroPython keeps each distinct name on its heap for good. So names are made short, and things that
can never meet are given the same one. A name is kept if anything may refer to it by its text: a
string, a keyword in a call, the user's code, or code that the toolchain cannot read.
"""

import ast
import builtins
import keyword
import re
from collections import Counter, defaultdict
from collections.abc import Callable, Collection, Iterable, Iterator, Sequence
from itertools import chain, count, product
from string import ascii_letters, ascii_lowercase
from typing import NamedTuple

from skypoint_tools.toolchain import reflection
from skypoint_tools.toolchain.namespace import Namespace, names_in
from skypoint_tools.toolchain.scopes import run_at_once, scope_of
from skypoint_tools.toolchain.shaking import ANY_ENDING, Unit, attributes_read

_FLAT_PREFIX = re.compile(r"^g\d+__")
# The field that holds the name, for each kind of node that reads or binds one.
_NAME_FIELDS = "attr", "id", "arg", "asname", "name"
_ARE_TOLD_NAMES = {"__getattr__", "__setattr__", "__delattr__"}


def _letters(alphabet: str = ascii_letters) -> Iterator[str]:
    names = ("".join(word) for length in count(1) for word in product(alphabet, repeat=length))
    return (name for name in names if not keyword.iskeyword(name) and not hasattr(builtins, name))


def _private_letters() -> Iterator[str]:
    return (f"_{letters}" for letters in _letters(ascii_lowercase))


def _numbers() -> Iterator[str]:
    return (f"_{number}" for number in count())


class Style(NamedTuple):
    """The short names that a back end uses, best first."""

    attributes: Callable[[], Iterator[str]]
    globals: Callable[[], Iterator[str]]
    parameters: Callable[[], Iterator[str]]
    # A traceback prints the name that a function or a method was defined under.
    keeps_function_names: bool
    # Whether a call that is typed in to `eval(input())` may give any parameter by keyword.
    allows_typed_keywords: bool


# Source text is stored and compiled on a calculator, so every letter counts.
FOR_CALCULATORS = Style(
    attributes=_letters,
    globals=_letters,
    parameters=lambda: _letters(ascii_letters.swapcase()),
    keeps_function_names=False,
    allows_typed_keywords=False,
)
# MicroPython caches where it last found each name, so a global and an attribute that shared one
# would slow each other down. Parameters are never looked up by name.
FOR_BOARDS = Style(
    attributes=_numbers,
    globals=_private_letters,
    parameters=_private_letters,
    keeps_function_names=True,
    allows_typed_keywords=True,
)


class Users(NamedTuple):
    """The user's code, whose own use of names must go on working."""

    code: Sequence[Namespace]
    # The flat names of the library that it imports.
    imported: Collection[str]
    # The modules that it imports, and that the toolchain has not read.
    other_modules: Collection[str]

    def nodes(self) -> list[ast.AST]:
        return [node for code in self.code for node in code.nodes]

    def runs_unseen_code(self, counts_typed_text: bool = True) -> bool:
        is_known = all(map(reflection.is_firmware_module, self.other_modules))
        counted = (
            c for c in self.code if counts_typed_text or not reflection.runs_only_typed_text(c)
        )
        return not is_known or any(map(reflection.runs_text, counted))

    def may_use_any_attribute(self) -> bool:
        return (
            self.runs_unseen_code()
            or any(map(reflection.reads_any_attribute, self.code))
            or not _ARE_TOLD_NAMES.isdisjoint(map(last_name, self.nodes()))
        )


def shorten_attributes(
    units: Sequence[Unit],
    users: Users,
    style: Style,
    may_rename: Callable[[str], bool] = lambda name: name.startswith("_"),
) -> None:
    """Rename the attributes and methods that the units define: by default, the private ones."""
    if users.may_use_any_attribute():
        return
    ours, theirs = _nodes_of(units), users.nodes()
    kept = {*_spelled_out(ours + theirs), *map(last_name, theirs)}
    prefixes = [n[:-1] for u in units for n in attributes_read(u.linked) if n.endswith(ANY_ENDING)]
    families, defined = _families(units, users), set[str]()
    uses = defaultdict[str, list[ast.AST]](list)
    used_by = defaultdict[str, set[int | None]](set)
    for unit in units:
        for node, is_on_self in _attribute_uses(unit.linked):
            name = last_name(node)
            uses[name].append(node)
            used_by[name].add(families.get(unit) if is_on_self else None)
            if isinstance(node, ast.FunctionDef) and style.keeps_function_names:
                kept.add(name)
            if not isinstance(getattr(node, "ctx", None), ast.Load):
                defined.add(name)
    renamed = {n for n in defined - kept if may_rename(n) and not n.startswith(("__", *prefixes))}

    unavailable = kept | (uses.keys() - renamed)
    taken = {family: set[str]() for family in (None, *families.values())}
    for name in sorted(renamed, key=lambda name: (-len(uses[name]), name)):
        # What is used on anything but `self` may belong to any class.
        meets = taken if None in used_by[name] else used_by[name]
        choices = (short for short in style.attributes() if short not in unavailable)
        short = _first_free(choices, [taken[family] for family in meets])
        for node in uses[name]:
            _rename(node, short)


def _attribute_uses(statement: ast.stmt) -> Iterator[tuple[ast.AST, bool]]:
    """Each node that names an attribute, and whether it is one of the statement's own class."""
    nodes = list(ast.walk(statement))
    classes = [node for node in nodes if isinstance(node, ast.ClassDef)]
    is_one_class = classes == [statement]
    for node in nodes:
        if isinstance(node, ast.Attribute):
            yield node, is_one_class and getattr(node.value, "id", "") == "self"
    for body in (each.body for each in classes):
        members = scope_of(body).variables
        for node in chain.from_iterable(map(run_at_once, body)):
            is_name = isinstance(node, ast.Name | ast.FunctionDef | ast.ClassDef)
            if is_name and _name_of(node) in members:
                yield node, is_one_class


def _families(units: Sequence[Unit], users: Users) -> dict[Unit, int]:
    """A number for each class. The methods of two with different numbers never share a `self`."""
    if any(map(reflection.takes_classes_from_objects, users.code)):
        return {}
    classes = {name: u for u in units if isinstance(u.linked, ast.ClassDef) for name in u.binds}
    # The user may derive one class from any of those that are imported.
    related = [set(users.imported)]
    for name, unit in classes.items():
        bases = {n.id for base in getattr(unit.linked, "bases", ()) for n in names_in(base)}
        if (bases & unit.mentions) - classes.keys():  # A base class is held in a variable.
            return {}
        # One class may call another's method with its own `self`, as in `Task.__init__(self)`.
        owners = (n.value for n in ast.walk(unit.linked) if isinstance(n, ast.Attribute))
        related.append({name, *bases, *(n.id for n in owners if isinstance(n, ast.Name))})
    numbers = {unit: number for number, unit in enumerate(classes.values())}
    for names in related:
        joined = {numbers[classes[name]] for name in names & classes.keys()}
        numbers = {unit: min(joined) if n in joined else n for unit, n in numbers.items()}
    return numbers


def shorten_parameters(
    units: Sequence[Unit], users: Users, style: Style, keeps_its_own: Callable[[Unit], bool]
) -> None:
    """Rename the parameters that no call can give by keyword."""
    ours, theirs = _nodes_of(units), users.nodes()
    # With `f(**options)` about, `f` may stand for any function that the same code names.
    given_a_dict = set[str]()
    for nodes in ours, theirs:
        if any(isinstance(node, ast.keyword) and node.arg is None for node in nodes):
            given_a_dict |= {"__init__", "__call__", *map(last_name, nodes), *_spelled_out(nodes)}
    if users.runs_unseen_code(style.allows_typed_keywords):
        return
    if given_a_dict and users.may_use_any_attribute():
        return
    kept = {"self", *(node.arg or "" for node in ours + theirs if isinstance(node, ast.keyword))}
    for statement in (unit.linked for unit in units if not keeps_its_own(unit)):
        outermost = statement.body if isinstance(statement, ast.ClassDef) else [statement]
        for node in ast.walk(statement):
            called = last_name(node) if node in outermost else "__call__"
            if isinstance(node, ast.FunctionDef | ast.Lambda) and called not in given_a_dict:
                _shorten_parameters_of(node, kept, style)


def _shorten_parameters_of(
    function: ast.FunctionDef | ast.Lambda, kept: set[str], style: Style
) -> None:
    """An inner variable of the same name changes with the parameter, so nothing clashes."""
    nodes = list(ast.walk(function))
    if any(isinstance(node, ast.Nonlocal | ast.ClassDef) for node in nodes):
        return
    variables = [node for node in nodes if isinstance(node, ast.Name | ast.arg)]
    bound_otherwise = [n for n in nodes if not isinstance(n, ast.Name | ast.arg | ast.Attribute)]
    declared = (name for node in nodes if isinstance(node, ast.Global) for name in node.names)
    outside = [function.args, *getattr(function, "decorator_list", ())]
    fixed = kept.union(declared, map(_name_of, chain(bound_otherwise, *map(names_in, outside))))
    long_names = [argument.arg for argument in function.args.args if argument.arg not in fixed]
    taken = fixed.union(map(_name_of, variables))
    names = {name: _first_free(style.parameters(), [taken]) for name in long_names}
    for node in variables:
        _rename(node, names.get(_name_of(node), _name_of(node)))


def shorten_globals(files: Sequence[Sequence[Unit]], users: Users, style: Style) -> dict[str, str]:
    """Give each flat name its final one, which is unique in the files that mention it."""
    units = [unit for file in files for unit in file]
    nodes = _nodes_of(units)
    reads = Counter(node.id for node in nodes if isinstance(node, ast.Name))
    # A calculator's bundle has the user's code in the same files.
    reserved = set(dir(builtins)).union(*(_variables(u.linked) for u in units if u.module.is_users))
    taken = defaultdict[str, list[set[str]]](list)
    for file in files:
        in_file = set(reserved)
        for flat_name in {name for unit in file for name in unit.mentions}:
            taken[flat_name].append(in_file)
    hidden = defaultdict[str, set[str]](set)
    for unit in units:
        variables = _variables(unit.linked)
        for flat_name in unit.mentions:
            hidden[flat_name] |= variables
        if isinstance(unit.linked, ast.ClassDef):  # Its body sees its methods before the globals.
            for node in run_at_once(unit.linked):
                hidden[getattr(node, "id", "")].update(map(_name_of, unit.linked.body))

    homes = {u.module.flat_name(name): (u, name) for u in reversed(units) for name in u.names}

    def turn(flat_name: str) -> tuple[bool, bool, int, str]:
        """Classes choose first, as their names show in messages, and the user's before all."""
        is_class = isinstance(homes[flat_name][0].source, ast.ClassDef)
        return not is_class, flat_name not in users.imported, -reads[flat_name], flat_name

    names: dict[str, str] = {}
    for flat_name in sorted(homes, key=turn):
        unit, name = homes[flat_name]
        if flat_name != name:  # The script's own globals keep theirs, for use from the shell.
            choices = _choices(unit, name, style)
            names[flat_name] = _first_free(choices, [hidden[flat_name], *taken[flat_name]])
    for node in nodes:
        if isinstance(node, ast.Global):
            node.names = [names.get(name, name) for name in node.names]
        elif _name_of(node) in names:
            _rename(node, names[_name_of(node)])
        if isinstance(node, ast.alias) and node.asname == node.name:
            node.asname = None
    return names


def _choices(unit: Unit, name: str, style: Style) -> Iterable[str]:
    if style.keeps_function_names and not isinstance(unit.source, ast.Assign):
        return chain([name], (f"{name}_{number}" for number in count(2)))
    is_public_class = isinstance(unit.source, ast.ClassDef) and not name.startswith("_")
    return chain([name] * is_public_class, style.globals())


def _first_free(choices: Iterable[str], taken: Sequence[set[str]]) -> str:
    """The first name that is in none of the sets. It is added to them all."""
    name = next(name for name in choices if not any(name in names for names in taken))
    for names in taken:
        names.add(name)
    return name


def _variables(statement: ast.stmt) -> set[str]:
    """Every variable that a statement names. A method's name hides nothing from other methods."""
    methods = statement.body if isinstance(statement, ast.ClassDef) else ()
    nodes = (n for n in ast.walk(statement) if not isinstance(n, ast.Attribute | ast.keyword))
    return {_name_of(node) for node in nodes if node not in methods}


def _spelled_out(nodes: Iterable[ast.AST]) -> Iterator[str]:
    """Each string, and each private name within one, as it may be on its way to `getattr`."""
    for node in nodes:
        match node:
            case ast.Constant(str(text)):
                yield text
                yield from re.findall(r"\b_\w+", text)


def _nodes_of(units: Sequence[Unit]) -> list[ast.AST]:
    return [node for unit in units for node in ast.walk(unit.linked)]


def last_name(node: ast.AST) -> str:
    """What a node reads or defines: `c` for `a.b.c`, and a global's name as it was written."""
    return _FLAT_PREFIX.sub("", _name_of(node))


def _name_of(node: ast.AST) -> str:
    return next(filter(None, (getattr(node, field, None) for field in _NAME_FIELDS)), "")


def _rename(node: ast.AST, name: str) -> None:
    setattr(node, next(field for field in _NAME_FIELDS if getattr(node, field, None)), name)
