"""What to write instead of a zone that cannot be read, or that means other than it seems to."""

# The rules that the IANA database ends with, each with some of the places that keep it.
_PLACES_OF_RULE = (
    ("GMT0BST,M3.5.0/1,M10.5.0", "london"),
    ("WET0WEST,M3.5.0/1,M10.5.0", "lisbon"),
    (
        "CET-1CEST,M3.5.0,M10.5.0/3",
        "amsterdam berlin brussels budapest copenhagen madrid oslo paris prague rome stockholm "
        "vienna warsaw zurich",
    ),
    ("EET-2EEST,M3.5.0/3,M10.5.0/4", "athens bucharest helsinki"),
    ("EST5EDT,M3.2.0,M11.1.0", "new_york toronto"),
    ("CST6CDT,M3.2.0,M11.1.0", "chicago"),
    ("MST7MDT,M3.2.0,M11.1.0", "denver"),
    ("PST8PDT,M3.2.0,M11.1.0", "los_angeles"),
    ("IST-5:30", "kolkata"),
    ("CST-8", "shanghai"),
    ("JST-9", "tokyo"),
    ("ACST-9:30ACDT,M10.1.0,M4.1.0/3", "adelaide"),
    ("AEST-10AEDT,M10.1.0,M4.1.0/3", "hobart melbourne sydney"),
    ("NZST-12NZDT,M9.5.0,M4.1.0/3", "auckland"),
)
_KEEP_US_DATES = "NDT", "ADT", "EDT", "CDT", "MDT", "PDT", "AKDT", "HDT"
# Abbreviations that belong to one side of Greenwich. CST and PST are used on both.
_EASTERN = "CET", "EET", "MSK", "SAST", "IST", "JST", "KST", "AWST", "ACST", "AEST", "NZST"
_WESTERN = "NST", "EST", "MST", "AKST", "HST"


def advice_for_name(text: str) -> str | None:
    """What to write for a zone of the IANA database, such as `Europe/London`; else `None`."""
    name = text.strip()
    city = name.split("/")[-1].lower().replace(" ", "_")
    for rule, places in _PLACES_OF_RULE:
        if city in places.split():
            return "a board has no zone database, so write %r" % rule
    if "/" in name.split(",")[0]:
        return "a board has no zone database; `skypoint site rule %s` prints the rule" % name
    return None


def warning_for_rule(rule: str, times: list[tuple[str, int]]) -> str | None:
    """How a POSIX rule with these (name, seconds east) is likely to surprise its writer."""
    name, east_s = times[0]
    if _has_sign_reversed(name.upper(), east_s):
        hours, side = abs(east_s) / 3600, "east" if east_s > 0 else "west"
        return "zone %r is %g h %s of Greenwich, as POSIX counts west; if not meant, write %r" % (
            (rule, hours, side, _reversed(rule.strip(), name, east_s, len(times) > 1))
        )
    if len(times) > 1 and "," not in rule and not (east_s < 0 and times[1][0] in _KEEP_US_DATES):
        dated = [known for known, _ in _PLACES_OF_RULE if known.startswith(rule.strip() + ",")]
        advice = "write %r" % dated[0] if dated else "add its own, as in ',M3.5.0,M10.5.0/3'"
        return "zone %r gives no dates for summer time, so has those of the US: %s" % (rule, advice)
    return None


def _has_sign_reversed(name: str, east_s: int) -> bool:
    if name in ("UTC", "GMT"):
        return east_s != 0
    if name in _EASTERN or name.startswith("+"):
        return east_s < 0
    return (name in _WESTERN or name.startswith("-")) and east_s > 0


def _reversed(rule: str, name: str, east_s: int, has_summer: bool) -> str:
    """The same zone on the other side of Greenwich."""
    hours, minutes = divmod(abs(east_s) // 60, 60)
    if not has_summer:
        return "%s%02d:%02d" % ("-" if east_s > 0 else "+", hours, minutes)
    start = len(name) + (2 if rule.startswith("<") else 0)
    return rule[:start] + ("" if east_s > 0 else "-") + rule[start:].lstrip("+-")
