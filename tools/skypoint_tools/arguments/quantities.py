"""Numbers with units: heights, pressures and temperatures."""

import re
from argparse import ArgumentParser, ArgumentTypeError
from collections.abc import Collection
from math import isfinite

from skypoint_tools.output import warn

_METRES = {"": 1, "m": 1, "km": 1000, "ft": 0.3048, "feet": 0.3048}
_HECTOPASCALS = {"": 1, "hpa": 1, "mb": 1, "mbar": 1, "kpa": 10, "inhg": 33.8639, "mmhg": 1.33322}
# A bare pressure in one of these ranges was probably read in another unit.
_BAROMETER_RANGES = {"inHg": (15, 33), "kPa": (50, 110), "mmHg": (700, 800)}
_HOTTEST_LIKELY_C = 45


def add_air(parser: ArgumentParser) -> None:
    """--pressure and --temperature, which arrive in hPa and °C."""
    parser.add_argument(
        "--pressure",
        type=pressure,
        default=1010,
        metavar="HPA",
        help="the air pressure at your place, in hPa or like 29.92inHg. Give 0 for positions "
        "without refraction (default: 1010)",
    )
    parser.add_argument(
        "--temperature",
        type=temperature,
        default=10,
        metavar="C",
        help="the air temperature, in Celsius or like 68F (default: 10)",
    )


def number(text: str) -> float:
    """An argparse type for a finite number, with a decimal point or comma."""
    plain = text.strip().replace("\N{MINUS SIGN}", "-")
    if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", plain):
        thousands, decimal = plain.replace(",", ""), plain.replace(",", ".")
        raise ArgumentTypeError(f"{text!r} is ambiguous: type {thousands} or {float(decimal):g}")
    try:
        value = float(plain.replace(",", "."))
        if isfinite(value):
            return value
    except ValueError:
        pass
    raise ArgumentTypeError(f"expected a number, not {text!r}")


def height(text: str) -> float:
    """An argparse type for metres, or for a length marked `ft` or `km`."""
    value, unit = _measure(text, _METRES, "1200, 1200m or 4000ft")
    return _within(value * _METRES[unit], -12000, 100000, "metres", text)


def pressure(text: str) -> float:
    """An argparse type for hPa, or for a pressure marked with another unit."""
    value, unit = _measure(text, _HECTOPASCALS, "1010, 101kPa, 29.92inHg or 760mmHg")
    for other, (low, high) in _BAROMETER_RANGES.items():
        if not unit and low <= value <= high:
            warn(f"--pressure {value:g} is taken as hPa; if it is {other}, type {value:g}{other}")
    return _within(value * _HECTOPASCALS[unit], 0, 1200, "hPa", text)


def temperature(text: str) -> float:
    """An argparse type for °C, or for a temperature marked `F`."""
    value, unit = _measure(text, ("", "c", "f"), "20, 20C or 68F")
    if unit == "f":
        return _within((value - 32) / 1.8, -100, 70, "Celsius", text)
    advice = f"if it is Fahrenheit, type {value:g}F"
    _within(value, -100, 70, "Celsius", text, f"; {advice}")
    if not unit and value > _HOTTEST_LIKELY_C:
        warn(f"--temperature {value:g} is taken as Celsius; {advice}")
    return value


def _measure(text: str, units: Collection[str], examples: str) -> tuple[float, str]:
    """The number, and its unit in lower case."""
    marked = re.fullmatch(r"(.*[\d.])[\s°]*([a-z]+)\s*", text, re.IGNORECASE)
    digits, unit = (marked[1], marked[2].lower()) if marked else (text, "")
    if unit not in units:
        raise ArgumentTypeError(f"unknown unit in {text!r}: type it like {examples}")
    return number(digits), unit


def _within(value: float, low: int, high: int, unit: str, text: str, advice: str = "") -> float:
    if not low <= value <= high:
        raise ArgumentTypeError(f"must be from {low} to {high} {unit}, not {text!r}{advice}")
    return value
