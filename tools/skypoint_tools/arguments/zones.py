"""Time zones as people type them: IANA names, offsets, POSIX TZ rules and `local`."""

import os
import re
from argparse import ArgumentParser

from skypoint.clock.zone import Zone
from skypoint_tools.errors import UserError
from skypoint_tools.output import warn

USUAL_ZONE = "the zone of the remembered site, or UTC"
_OFFSET = re.compile(
    r"(?:UTC|GMT)? *(?P<sign>[+-]?)"
    r"(?P<hours>\d\d??)(?::?(?P<minutes>[0-5]\d)|(?P<decimals>\.\d+))?",
    re.IGNORECASE | re.ASCII,
)
_RULE_OPENING = re.compile(r"(<.*>|[a-z_]+)[+-]?\d", re.IGNORECASE)
_FURTHEST_HOURS = 18


def add_zone(parser: ArgumentParser, default: str = USUAL_ZONE) -> None:
    parser.add_argument(
        "--tz",
        metavar="ZONE",
        help="the time zone: local for this computer's zone, a name such as Europe/Oslo, an "
        f"offset such as -8 or +05:30, or a POSIX TZ rule (default: {default})",
    )


def zone_name(text: str) -> str:
    """The text to show or keep for a zone: `local` becomes the name of this computer's."""
    if text.strip().lower() != "local":
        return text
    # The C library takes a rule here, which tzlocal refuses.
    if _RULE_OPENING.match(rule := os.environ.get("TZ", "")) and not _OFFSET.fullmatch(rule):
        return rule
    import tzlocal  # Slow to load, and only `local` needs it.

    try:
        tzlocal.reload_localzone()
        name = tzlocal.get_localzone_name()
    except (LookupError, ValueError, OSError):
        name = None
    if not name:
        raise UserError("--tz local: this computer does not name its zone; type it, as Europe/Oslo")
    return name


def parse_zone(text: str, flag: str = "--tz") -> Zone:
    """The zone for `Europe/Oslo`, `local`, `-8`, `+05:30`, `UTC+2` or a POSIX TZ rule.

    `UTC+2` is east of Greenwich, as people mean it, although POSIX would read it as west.
    """
    text = zone_name(text).strip().replace("\N{MINUS SIGN}", "-")
    if text.upper() in ("UTC", "Z"):
        return Zone(0)
    if offset := _OFFSET.fullmatch(text):
        hours = float(offset["hours"] + (offset["decimals"] or ""))
        hours += int(offset["minutes"] or 0) / 60
        if hours > _FURTHEST_HOURS:
            raise UserError(f"{flag} must be from -18 to 18 hours east of UTC, not {text!r}")
        return Zone(-hours if offset["sign"] == "-" else hours)

    from skypoint_tools.arguments import iana  # An offset does not wait for zoneinfo to load.

    if zone := iana.find_zone(text):
        return zone
    if _RULE_OPENING.match(text.replace(" ", "_")):
        try:
            zone = Zone(text)
        except ValueError as error:
            raise UserError(f"{flag}: {error}") from None
        if warning := zone.warning():
            warn(f"{flag}: {warning}")
        return zone
    near = iana.nearest_name(text)
    advice = f"did you mean {near}?" if near else "try local, Europe/Oslo, -8 or +05:30"
    raise UserError(f"{flag}: unknown time zone {text!r}: {advice}")


def posix_rule(zone: Zone) -> str:
    """The POSIX TZ rule that gives a board the same zone from now on."""
    from skypoint_tools.arguments import iana  # Most commands never load zoneinfo.

    if isinstance(zone, iana.IanaZone):
        return zone.posix_rule()
    if isinstance(zone.rule, str):
        return zone.rule
    hours, minutes = divmod(round(abs(zone.rule) * 60), 60)
    if not hours and not minutes:
        return "UTC0"
    name, west = ("+", "-") if zone.rule > 0 else ("-", "")
    if minutes:
        return f"<{name}{hours:02}{minutes:02}>{west}{hours}:{minutes:02}"
    return f"<{name}{hours:02}>{west}{hours}"
