"""Calls a function on real MicroPython, as if it ran here."""

import ast
import dis
import inspect
import json
import textwrap
from pathlib import Path

from support import wire

FORMS = ["cpython", *(f"f{bits}.{form}" for bits in (64, 32, 30) for form in ("py", "mpy"))]

_CALLER = """
import gc, sys
gc.threshold(1000000)  # Or what lasts is strewn over the heap, and no gap fits a long answer.
for _line in sys.stdin:
    try:
        _answer = True, {name}(*from_wire(json.loads(_line)))
        print(json.dumps(to_wire(_answer)))
    except ValueError as _error:
        print(json.dumps(to_wire((False, str(_error)))))
"""
# What each width of float can hold of an angle, with room for a few roundings.
_ARCSEC = {64: 0.001, 32: 1, 30: 4}


class Compute:
    """`compute(function, rows)` is `[function(*row) for row in rows]` on one interpreter.

    The function is one of the library's, or a test's own, which is sent as source along with the
    functions and constants that it names. With no interpreter it runs on CPython.
    """

    def __init__(self, interpreter=None, bits=None):
        self.interpreter = interpreter
        self.bits = bits or (float_bits(interpreter) if interpreter else 64)
        self.arcsec = _ARCSEC[self.bits]
        self.seconds = self.arcsec / 15

    def __call__(self, function, rows):
        rows = [wire.to_wire(_plain(tuple(row))) for row in rows]
        if self.interpreter is None:
            answers = [function(*wire.from_wire(row)) for row in rows]
            return wire.from_wire(wire.to_wire(answers))
        program = "\n".join(
            ["import json", Path(wire.__file__).read_text(), *_definitions("_called", function)]
        )
        printed = self.interpreter.run(
            program + _CALLER.format(name="_called"),
            stdin="".join(json.dumps(row, ensure_ascii=False) + "\n" for row in rows),
        )
        answers = [wire.from_wire(json.loads(line)) for line in printed.split("\n")[:-1]]
        assert len(answers) == len(rows)
        for succeeded, answer in answers:
            if not succeeded:
                raise ValueError(answer)
        return [answer for _, answer in answers]


def float_bits(interpreter):
    mantissa = interpreter.run("print(sum(1 + 2.0**-n > 1 for n in range(60)))")
    return {53: 64, 24: 32, 22: 30}[int(mantissa)]


def _plain(value):
    """NumPy's numbers and arrays as Python's."""
    if hasattr(value, "tolist"):
        return value.tolist()
    if isinstance(value, tuple | list):
        return (list if isinstance(value, list) else tuple)(map(_plain, value))
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return value


def _definitions(name, value, seen=None):
    """Statements that give a name the same value on MicroPython."""
    seen = {} if seen is None else seen
    if seen.get(name, seen) is value:
        return
    seen[name] = value
    module = getattr(value, "__module__", None) or ""
    if inspect.ismodule(value):
        yield f"import {value.__name__} as {name}"
    elif not callable(value):
        yield f"{name} = from_wire({wire.to_wire(_plain(value))!r})"
    elif module.split(".")[0] in ("skypoint", "builtins", "math"):
        yield f"from {module} import {value.__qualname__.split('.')[0]} as _imported"
        yield f"{name} = {'.'.join(['_imported', *value.__qualname__.split('.')[1:]])}"
    else:
        assert value.__name__ != "<lambda>", "only a def can be sent as source"
        for used in _names_used(value):
            yield from _definitions(*used, seen)
        yield textwrap.dedent(inspect.getsource(value))
        yield f"{name} = {value.__name__}"


def _names_used(definition):
    """The (name, value) of each global and enclosed variable of a function or a class."""
    if inspect.isclass(definition):
        yield from ((base.__name__, base) for base in definition.__bases__ if base is not object)
        for method in filter(inspect.isfunction, vars(definition).values()):
            yield from (used for used in _names_used(method) if used[0] != "__class__")
        return
    cells = zip(definition.__code__.co_freevars, definition.__closure__ or (), strict=True)
    yield from ((name, cell.cell_contents) for name, cell in cells)
    source = ast.parse(textwrap.dedent(inspect.getsource(definition)))
    # Defaults are evaluated outside the function, so its code does not list their names.
    defaults = {node.id for node in ast.walk(source.body[0].args) if isinstance(node, ast.Name)}
    for name in sorted(_globals_loaded(definition.__code__) | defaults):
        if name in definition.__globals__ and name[0] != "@":
            yield name, definition.__globals__[name]


def _globals_loaded(code):
    names = {step.argval for step in dis.get_instructions(code) if step.opname == "LOAD_GLOBAL"}
    return names.union(*map(_globals_loaded, filter(inspect.iscode, code.co_consts)))
