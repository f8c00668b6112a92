"""The ways in which the user's code may reach a name without spelling it out."""

import ast

from skypoint_tools.toolchain.namespace import REACH_ANY_GLOBAL, Namespace

_TAKE_AN_ATTRIBUTES_NAME = {"getattr", "hasattr", "setattr", "delattr"}
# The modules of boards and calculators that never use the private attributes of an object.
_FIRMWARE_MODULES = """
    __future__ array asyncio binascii bluetooth cmath collections cryptolib deflate errno framebuf
    gc hashlib heapq io json machine math micropython neopixel network ntptime os platform random
    re select socket ssl struct sys time typing uctypes vfs zlib _thread esp esp32 pyb rp2 stm
    dht ds18x20 espnow onewire requests
    analogio board busio digitalio displayio microcontroller pwmio rtc supervisor
    casioplot hpprime ion kandinsky matplotlib numpy turtle
    ti_draw ti_graphics ti_hub ti_image ti_plotlib ti_rover ti_system
"""


def reads_any_global(code: Namespace) -> bool:
    """Whether it may use any of its own globals, as by `globals()` or `eval`."""
    return bool(code.reads_of_built_ins(REACH_ANY_GLOBAL))


def runs_text(code: Namespace) -> bool:
    return bool(code.reads_of_built_ins({"eval", "exec"}))


def runs_only_typed_text(code: Namespace) -> bool:
    """Whether each `eval` is an `eval(input())`, the usual way to read `51 + 28 / 60`."""
    for read in code.reads_of_built_ins({"eval", "exec"}):
        match code.parents[read]:
            case ast.Call(ast.Name("eval"), [ast.Call(ast.Name("input"))]):
                continue
        return False
    return True


def is_firmware_module(name: str) -> bool:
    """Such as `machine`, or `ujson`, which is an older name of `json`."""
    package = name.partition(".")[0]
    return not {package, package.removeprefix("u")}.isdisjoint(_FIRMWARE_MODULES.split())


def reads_any_attribute(code: Namespace) -> bool:
    """Whether it may work out the name of an object's attribute as it runs, or list them."""
    calls = [code.parents[read] for read in code.reads_of_built_ins(_TAKE_AN_ATTRIBUTES_NAME)]
    return (
        bool(code.reads_of_built_ins({"dir", "eval", "exec", "vars"}))
        or any(isinstance(n, ast.Attribute) and n.attr == "__dict__" for n in code.nodes)
        or any(attribute_named(call) is None and not _asks_a_module(code, call) for call in calls)
    )


def attribute_named(node: ast.AST) -> str | None:
    """The literal in a call such as `getattr(thing, "name")`."""
    match node:
        case ast.Call(ast.Name(called), [_, ast.Constant(str(name)), *_]):
            return name if called in _TAKE_AN_ATTRIBUTES_NAME else None
    return None


def takes_classes_from_objects(code: Namespace) -> bool:
    """Whether it does more with a `type(thing)` than to compare it or to read its name."""
    found = [code.parents[read] for read in code.reads_of_built_ins({"type"})]
    found += [n for n in code.nodes if getattr(n, "attr", "") in ("__class__", "__bases__")]
    uses = [code.parents.get(node) for node in found]
    return not all(isinstance(u, ast.Compare) or getattr(u, "attr", "") == "__name__" for u in uses)


def uses_of_sys_modules(code: Namespace) -> set[ast.AST]:
    """Each expression that is `sys.modules`, under whatever name the code gives it."""
    systems = {"sys", "usys"}
    systems |= {n.asname for n in code.nodes if isinstance(n, ast.alias) and n.name in systems}
    uses, names = set[ast.AST](), list[str]()
    for node in code.nodes:
        match node:
            case ast.ImportFrom("sys" | "usys", aliases):
                names += [a.asname or "modules" for a in aliases if a.name in ("modules", "*")]
            case ast.Attribute(ast.Name(name), "modules") if name in systems:
                uses.add(node)
            case ast.Call(args=[ast.Name(name), *_]) if attribute_named(node) == "modules":
                uses.update([node] if name in systems else ())
    for use in uses:
        match code.parents[use]:
            case ast.Assign([ast.Name(name)]) | ast.AnnAssign(ast.Name(name)):
                names.append(name)
    return uses.union(*(code.reads[name] for name in names))


def keys_of_sys_modules(code: Namespace) -> set[ast.AST]:
    """The `name` in each `sys.modules[name]`, `name in sys.modules` and their like."""
    keys = set[ast.AST]()
    for use in uses_of_sys_modules(code):
        match outer := code.parents[use]:
            case ast.Subscript(slice=key) | ast.Compare(left=key):
                keys.add(key)
            case ast.Attribute():
                keys.update(getattr(code.parents[outer], "args", ()))
    return keys


def modules_looked_up(code: Namespace) -> set[ast.AST]:
    """Each `sys.modules[name]` and `sys.modules.get(name)`."""
    found = set[ast.AST]()
    for use in uses_of_sys_modules(code):
        match outer := code.parents[use]:
            case ast.Subscript(ctx=ast.Load()):
                found.add(outer)
            case ast.Attribute(attr="get"):
                found.add(code.parents[outer])
    return found


def _asks_a_module(code: Namespace, call: ast.AST) -> bool:
    """Code that unloads modules asks each package by name, and a package is no library object."""
    match call:
        case ast.Call(args=[ast.Name(name), _, *_]) if code.bindings[name]:
            asked = [getattr(code.parents[b], "value", None) for b in code.bindings[name]]
        case ast.Call(args=[first, _, *_]):
            asked = [first]
        case _:
            return False
    return modules_looked_up(code).issuperset(asked)
