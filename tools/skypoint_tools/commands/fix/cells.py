"""What the cells of a sight log may say. A reader's `ValueError` says what to write."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any

from skypoint.geometry.parsing import parse_angle, parse_place
from skypoint_tools.arguments import quantities

LIMBS = {
    **dict.fromkeys(("lower", "lower limb", "ll", "l"), "lower"),
    **dict.fromkeys(("upper", "upper limb", "ul", "u"), "upper"),
    **dict.fromkeys(("centre", "center", "c"), "centre"),
}


def altitude(text: str) -> float:
    # Navigators also part the degrees from the minutes with a dash.
    return parse_angle(re.sub(r"(?<=\d)-(?=\d)", " ", text))


def limb(text: str) -> str:
    if text.lower() not in LIMBS:
        raise ValueError("write lower, upper or centre")
    return LIMBS[text.lower()]


def index_correction(text: str) -> float:
    """Minutes to add: a signed number, or so many `on` or `off` the arc."""
    return _signed(text, r"['′’]|min|arcmin", {"on": -1, "off": 1})


def index_error(text: str) -> float:
    """The same, for a value whose sign books disagree on."""
    minutes = index_correction(text)
    if minutes and not re.search("on|off", text, re.IGNORECASE):
        raise ValueError(
            "its sign is in doubt: write on or off after it, or give the correction, IC"
        )
    return minutes


def watch_error(text: str) -> float:
    """Seconds by which the watch is fast: a signed number, or so many `fast` or `slow`."""
    return _signed(text, r"s|secs?|seconds", {"fast": 1, "f": 1, "slow": -1})


def eye_height(text: str) -> float:
    return quantities.height(
        re.sub(r"met(re|er)s?", "m", re.sub(r"['′’]|foot", "ft", text.lower()))
    )


def horizon(text: str) -> str | float:
    """`sea`, `artificial`, or the miles to a shore."""
    if text.lower() in ("sea", "artificial"):
        return text.lower()
    try:
        return _signed(text.lower().removeprefix("shore"), r"nm|miles?", {})
    except ValueError:
        raise ValueError("write sea, artificial, or the miles to the shore") from None


def course(text: str) -> float:
    return _signed(text, r"°?\s*T?", {})


def speed(text: str) -> float:
    return _signed(text, r"kn|kts?|knots?", {})


def _signed(text: str, unit: str, signs: dict[str, int]) -> float:
    """A number, with or without its unit, and then perhaps a word of `signs` for its sign."""
    words = "|".join(signs) or "(?!)"  # With no words, a pattern that never matches.
    pattern = rf"\s*(.*?\d)\s*(?:{unit})?\s*(?:({words})(?: the arc)?)?\s*"
    found = re.fullmatch(pattern, text, re.IGNORECASE)
    value = quantities.number(found[1] if found else text)
    if found and found[2] and value < 0:
        raise ValueError(f"give a sign or {found[2]!r}, not both")
    return value * signs[found[2].lower()] if found and found[2] else value


def as_flag(reader: Callable[[str], Any]) -> Callable[[str], Any]:
    """The reader as an argparse type, which keeps its reason for a refusal."""

    def read(text: str) -> Any:
        try:
            return reader(text)
        except ValueError as error:
            raise ArgumentTypeError(str(error)) from None

    return read


# By column: the value that it gives, its reader, and the headings that it goes by.
COLUMNS: tuple[tuple[str, Callable[[str], Any], str], ...] = (
    ("body", str, "body, star, object, target, name, celestial body"),
    ("date", str, "date, day"),
    ("time", str, "time, ut, utc, gmt, watch, watch time, date time, datetime, date and time"),
    ("local_time", str, "local time, zone time, time local, zt"),
    ("hs", altitude, "hs, altitude, alt, sextant, sextant altitude, sextant alt, reading"),
    ("hs", altitude, "deg, degrees, hs deg, hs degrees"),
    ("minutes", quantities.number, "min, minutes, hs min, hs minutes"),
    ("limb", limb, "limb"),
    ("ic", index_correction, "ic, index correction, index corr"),
    ("ic", index_error, "ie, index error, index"),
    ("eye", eye_height, "eye, eye height, height of eye, height, he, hoe"),
    ("watch_error", watch_error, "watch error, we, clock error, chronometer error"),
    ("watch_error", lambda text: -watch_error(text), "watch correction, clock correction"),
    ("pressure", quantities.pressure, "pressure, barometer, baro"),
    ("temperature", quantities.temperature, "temperature, temp"),
    ("horizon", horizon, "horizon"),
    ("course", course, "course, cog"),
    ("speed", speed, "speed, sog"),
    ("dr", parse_place, "dr, dr position, position, assumed position"),
    ("note", str, "note, notes, remark, remarks, comment, comments, no, n"),
)
