"""What the cells of a sight log may say. A reader's `ValueError` says what to write."""

import re
from argparse import ArgumentTypeError
from collections.abc import Callable
from typing import Any

from skypoint.geometry.parsing import parse_angle, parse_latitude, parse_longitude, parse_place
from skypoint_tools.arguments import quantities

_LIMBS = {
    **dict.fromkeys(("lower", "lower limb", "ll", "l"), "lower"),
    **dict.fromkeys(("upper", "upper limb", "ul", "u"), "upper"),
    **dict.fromkeys(("centre", "center", "c"), "centre"),
}
HORIZONS = {
    **dict.fromkeys(("sea", "natural", "visible"), "sea"),
    # A navigator notes how well the sea's horizon could be seen.
    **dict.fromkeys(("good", "fair", "poor", "clear", "sharp", "hazy"), "sea"),
    **dict.fromkeys(("artificial", "art", "ah", "mirror", "reflected"), "artificial"),
    "bubble": "bubble",
}
_KNOTS = {"km/h": 1 / 1.852, "kph": 1 / 1.852, "mph": 1.609344 / 1.852, "m/s": 3.6 / 1.852}
_MINUTES_AND_SECONDS = re.compile(
    r"([-+]?)(\d+) ?(?:m|mins?|minutes?|:(?=\d\d))(?: ?([0-5]?\d(?:[.,]\d+)?) ?(?:s|secs?)?)?\b",
    re.IGNORECASE,
)
MERIDIAN_PASSAGE = re.compile(
    r"\(?\b(?:at )?(?:mer(?:idian)?\W*(?:pass(?:age)?|alt(?:itude)?|transit)|transit|lan"
    r"|(?:local )?(?:apparent )?noon)\b\.?\)?",
    re.IGNORECASE,
)

Position = tuple[float, float]


def altitude(text: str) -> float:
    return parse_angle(_without_dashes(text))


def latitude(text: str) -> float:
    return parse_latitude(_without_dashes(text))


def longitude(text: str) -> float:
    return parse_longitude(_without_dashes(text))


def position(text: str) -> Position:
    return parse_place(plain_position(text))


def plain_position(text: str) -> str:
    """`40-10.0N 050-15.0W` as `parse_place` reads it. With no compass points, a dash is a sign."""
    has_points = re.fullmatch(r"[^a-z]*[ns][^a-z]+[ew][^a-z]*", text, re.IGNORECASE)
    return _without_dashes(text).replace("/", " ") if has_points else text


def _without_dashes(text: str) -> str:
    # Navigators also part the degrees from the minutes with a dash.
    return re.sub(r"(?<=\d)[-–](?=\d)", " ", text)


def limb(text: str) -> str:
    plain = text.lower().replace(".", "")
    if plain not in _LIMBS:
        raise ValueError("write lower, upper or centre")
    return _LIMBS[plain]


def name_and_limb(text: str) -> tuple[str, str | None]:
    """The body, and any limb that stands before or after it: `Sun LL`, `upper limb of the Moon`."""
    found = re.fullmatch(r"(.*?)(sun|moon)(?:['’]s)?(.*)", text, re.IGNORECASE)
    if found:
        words = re.findall(r"[^\W_]+", f"{found[1]} {found[3]}".lower().replace(".", ""))
        rest = " ".join(word for word in words if word not in ("of", "the"))
        if rest in _LIMBS:
            return found[2], _LIMBS[rest]
    return text, None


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
    """Seconds by which the watch is fast: a signed time, or so much `fast` or `slow`."""
    if re.search(r"\d ?S$", text):
        raise ValueError("S may mean slow or seconds: write fast or slow")
    text = re.sub(r"(?i)\((fast|slow)\)|^0?0:(?=\d\d:\d\d.*[a-z])", r"\1", text)
    text = re.sub(r"(?i)^(?:is )?(fast|slow)(?: by)?[ :]*(.+)", r"\2 \1", text)
    text = re.sub(r"(?i)^is | (?:on|of) (?:utc?|gmt)$", "", text)
    if found := _MINUTES_AND_SECONDS.match(text):
        seconds = 60 * int(found[2]) + quantities.number(found[3] or "0")
        text = f"{found[1]}{seconds}{text[found.end() :]}"
    try:
        return _signed(text, r"s|secs?|seconds?", {"fast": 1, "f": 1, "slow": -1})
    except ArgumentTypeError:
        raise ValueError("write it like 4 s fast, 1m 20s slow or 0") from None


def fast_or_slow(text: str) -> float:
    """The same, under a name that does not say whether it is the error or the correction."""
    seconds = 0 if text.lower() in ("correct", "exact") else watch_error(text)
    if seconds and not re.search("fast|slow", text, re.IGNORECASE):
        raise ValueError("its sign is in doubt: write fast or slow after it")
    return seconds


def pressure(text: str) -> float:
    if re.fullmatch(r"(2[7-9]|3[01])([.,]\d+)?", text):
        text += "inHg"  # No sextant is used in air of so few hPa.
    # No other pressure is near 1.012 or 1,012, so the mark can only set off the thousand.
    hpa = quantities.pressure(re.sub(r"^1[,. '’](?=0\d\d(?!\d))", "1", text))
    if 0 < hpa < 15:
        raise ValueError("no air is so thin: write it like 1012.5")
    return hpa


def eye_height(text: str) -> float:
    return quantities.height(
        re.sub(r"met(re|er)s?", "m", re.sub(r"['′’]|foot", "ft", text.lower()))
    )


def horizon(text: str) -> str | float:
    """`sea`, `artificial`, `bubble`, or the miles to a shore."""
    plain = text.lower().removesuffix("horizon").strip(". ")
    if plain in HORIZONS:
        return HORIZONS[plain]
    try:
        return _signed(plain.removeprefix("shore"), r"nm|miles?", {})
    except (ValueError, ArgumentTypeError):
        raise ValueError("write sea, artificial, bubble, or the miles to the shore") from None


def course(text: str) -> float:
    if re.search(r"\d[\s°(]*(m|c|mag|magnetic|compass|psc)\)?$", text, re.IGNORECASE):
        raise ValueError("give the true course: add easterly variation and deviation to this one")
    degrees = _signed(text, r"(?:°|deg|degrees)?\s*\(?(?:T|true)?\)?", {})
    if abs(degrees) > 360:
        raise ValueError("it must be from 0 to 360 degrees")
    return degrees


def speed(text: str) -> float:
    unit = next((unit for unit in _KNOTS if text.lower().endswith(unit)), "")
    knots = _signed(text, unit or r"kn|kts?|knots?", {}) * _KNOTS.get(unit, 1)
    if not 0 <= knots <= 1000:
        raise ValueError("it must be from 0 to 1000 knots")
    return knots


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
