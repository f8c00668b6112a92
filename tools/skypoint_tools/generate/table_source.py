"""The source text of a series table, whole for the generator or trimmed for the bundler."""

from importlib import import_module
from textwrap import fill
from typing import Any

from skypoint.bodies._series import smallest_amplitude
from skypoint_tools.generate.packing import LARGE, SMALL

HEADER = '''"""{title}, written by skypoint_tools.generate.ephemeris. Do not edit.

Fitted to JPL's DE423. `skypoint.bodies._series` describes the table.
{summary}
"""

# fmt: off
'''
_BYTES_A_LINE = 20


def literal(value: Any, indent: str = "") -> str:  # noqa: ANN401
    """Python source for nested tuples of numbers and bytes, within 100 columns."""
    if len(indent + repr(value)) < 90:
        return repr(value)
    if isinstance(value, bytes):
        starts = range(0, len(value), _BYTES_A_LINE)
        return f"\n{indent}".join(repr(value[at : at + _BYTES_A_LINE]) for at in starts)
    inner = indent + "    "
    if any(isinstance(item, tuple | bytes) for item in value):
        body = "\n".join(f"{inner}{literal(item, inner)}," for item in value)
    else:
        body = fill(repr(value)[1:-1] + ",", 100, initial_indent=inner, subsequent_indent=inner)
    return f"(\n{body}\n{indent})"


def assignments(constants: dict[str, Any]) -> str:
    return "".join(f"{name} = {literal(value)}\n" for name, value in constants.items())


def trimmed_table(table: Any, tolerance_arcsec: float) -> tuple[Any, ...]:  # noqa: ANN401
    """The table without the terms that the evaluator would leave out at a tolerance."""
    start, rate, unit_mas, unit_au, cuts, *coordinates = table
    smallest = smallest_amplitude(cuts, tolerance_arcsec)

    def trimmed(constant: int, large: bytes, small: bytes) -> tuple[int, bytes, bytes]:
        return constant, LARGE.down_to(smallest, large), SMALL.down_to(smallest, small)

    pairs = zip(cuts[::2], cuts[1::2], strict=True)
    cuts = tuple(number for pair in pairs if pair[1] > smallest for number in pair)
    coordinates = [tuple(trimmed(*block) for block in series) for series in coordinates]
    return start, rate, unit_mas, unit_au, cuts, *coordinates


def trimmed_sources(bodies: list[str], tolerance_arcsec: float) -> dict[str, str]:
    """Source for each data module that the bodies need, by module name, trimmed to a tolerance.

    A body is "sun", "moon", a planet's lower-case name, or "star". The Earth's table is kept
    fine enough for the body that magnifies its error most.
    """
    needs: dict[str, float] = {}

    def need(name: str, tolerance: float) -> None:
        module = f"skypoint.bodies.data._{name}"
        needs[module] = min(tolerance, needs.get(module, tolerance))

    for body in bodies:
        if body == "star":
            need("earth", 60)
        elif body in ("sun", "moon"):
            need("earth" if body == "sun" else body, tolerance_arcsec)
        else:
            earth_share, own_share = import_module(f"skypoint.bodies.data._{body}").SHARES
            need("earth", tolerance_arcsec * earth_share)
            need(body, tolerance_arcsec * own_share)

    sources: dict[str, str] = {}
    for module, tolerance in needs.items():
        constants = {k: v for k, v in vars(import_module(module)).items() if k.isupper()}
        constants["TABLE"] = trimmed_table(constants["TABLE"], tolerance)
        sources[module] = assignments(constants)
    return sources
