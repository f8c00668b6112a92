"""Text in a log that was not understood: it is quoted in a warning, or else refused.

It is refused if it seems to give a value that moves every sight, since no residual would show that.
"""

import re
from collections.abc import Container

from skypoint_tools import output
from skypoint_tools.errors import UserError

_LONGEST_QUOTE = 100
# By value: what it is called, how to write it, and the text that seems to give it.
_VITAL = {
    "zone": (
        "a time zone",
        "'Time zone: UTC-2' or 'ZD: +2'",
        r"\b(utc?|gmt|z|offset|z\.?d\.?|tz|(time ?)?zone( description)?)[ :=,(]*([-+−–] ?\d)"
        r"|\b(zd|tz|time ?zone|zone|(utc|gmt|time) (offset|diff\w*))\b(?! \d{4}$).*\d"
        r"|(?-i:\bZD, |, ZD\b|\b[Zz]one [A-Y]$)|^local$|\(local\)|\b(lt|zt|zeitzone)\W*[-+−–] ?\d"
        r"|\b(local|zone|ship['’]?s?) time|\btimes?\b.*\b(local|ship['’]?s)\b"
        r"|\b(hours?|hrs?|h) (ahead|behind|east|west|(for|to|from) (get )?(utc?|gmt)\b)"
        r"|\b(africa|america|asia|atlantic|australia|europe|indian|pacific)/\w"
        r"|(?-i:\b([ECMPAH][SD]T|[CEW]ES?T|ME[S]?Z|BST|A[ECW][SD]T|NZ[SD]T)\b)",
    ),
    "summer_time": (
        "summer time",
        "part of the zone, like 'Time zone: UTC+2'",
        r"\b(dst|daylight.saving|summer time)\b(?!( time)?\W*(no|none|off|0)\b)",
    ),
    "watch_error": (
        "a watch error",
        "'Watch error: 40 s slow'",
        r"\d ?(s|secs?|seconds?|m|mins?|minutes?)? (fast|slow)\b"
        r"|\b(watch|clock|chrono?\w*|time)\W+(is\W+)?(err|corr|offset|fast|slow|gain|los)\w*.*\d"
        r"|\b(add|subtract) \d+ ?(s|secs?|seconds?)\b|(?-i:\b(D?WE|CE)\b)\W*\d"
        r"|\b(watch|clock|chrono?(meter)?)\W*[-+−] ?\d"
        r"|\b(watch|clock|chronometer)\b.*\d ?s(ec\w*)?\b",
    ),
    "horizon": (
        "a horizon",
        "'Horizon: artificial'",
        r"\bartificial\b|\bart\.? hor|\bdip short\b|^bubble\b|\bbubble\W+(hor|sext|oct|att)"
        r"|\b(horizon|sextant|instrument|with|by)\b.*\bbubble\b",
    ),
    "course": (
        "a course and speed",
        "'Course 270, speed 6.9'",
        r"\b(course|cog|heading|hdg|steer\w*)\b(?=.*\d)(?=.*(\bspeed|\bsog|\d ?(kn|kts?|knots)\b))",
    ),
    "ic": (
        "an index error",
        "'IC: +1.5' or 'Index error: 1.5 off'",
        r"\b(index|sextant) (err|corr)\w*.*\d|\b(on|off) the arc\b"
        r"|(?-i:\bI\.?[CE]\b)\W*(\w+\W+)?\d",
    ),
}
# These are only named in the warning, because a harmless title often has such words.
_OTHER = {
    "a course": r"\b(course|cog|heading|hdg|steer\w*)\b.*\d",
    "a speed": r"(?<!wind )\b(speed|sog)\b.*\d|\d ?(kn|kts?|knots)\b",
    "a position": r"\d\W*[ns]\b.*\d\W*[ew]\b|\b(dr|position|lat|lon|long|latitude|longitude)\b.*\d",
    "a height of eye": r"\b(eye|dip)\b.*\d",
    "a horizon": r"\bhorizon\b",
    "a time zone": r"\b(zone|zd|tz|timezone)\b",
}


def quoted(text: str) -> str:
    return repr(text if len(text) <= _LONGEST_QUOTE else text[:_LONGEST_QUOTE] + "...")


def resemblance(text: str) -> str | None:
    """What the text seems to give, such as `a course`."""
    kinds = [(kind, pattern) for kind, _, pattern in _VITAL.values()] + list(_OTHER.items())
    return next((kind for kind, pattern in kinds if _seems(pattern, text)), None)


def report(number: int, what: str, text: str, known: Container[str], remedy: str) -> None:
    """Refuse `text` if it seems to give a vital value that is not `known`, and otherwise warn.

    `what` names the text for the reader, and `remedy` says how to mark it as a mere remark.
    """
    for key, (kind, example, pattern) in _VITAL.items():
        if key not in known and _seems(pattern, text):
            raise UserError(
                f"line {number}: {what} looks like {kind}, but cannot be read: write it as "
                f"{example}, or {remedy} if it is only a remark"
            )
    warn(number, what, text)


def warn(number: int, what: str, text: str) -> None:
    kind = resemblance(text)
    output.warn(f"line {number}: {what} is not used" + (f", but looks like {kind}" if kind else ""))


def _seems(pattern: str, text: str) -> bool:
    return bool(re.search(pattern, text[:1000].replace("_", " "), re.IGNORECASE))
