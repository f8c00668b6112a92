"""Which setting somebody meant by a key that does not exist. Good settings never load this."""

_OTHER_WORDS = {
    "lng": "lon",
    "altitude": "height_m",
    "elevation": "height_m",
    "tz": "zone",
    "play": "backlash",
    "az": "turn",
    "azimuth": "turn",
    "alt": "tilt",
    "ssid": "wifi",
    "password": "wifi",
}
_SHORTEST_PART = 3
_LETTERS_A_SLIP = 4


def advice(key: object, keys: list[str]) -> str:
    """Text such as ": did you mean lat?", or none. A key within a group is written `tilt.max`."""
    typed = str(key).strip().lower().replace("-", "_").replace(" ", "_")
    typed = _OTHER_WORDS.get(typed, typed)
    for is_like in (_is_same, _is_slip, _is_part):
        likely = [each for each in keys if is_like(typed, each.split(".")[-1])]
        if likely:
            return ": did you mean %s?" % " or ".join(likely)
    return ""


def _is_same(a: str, b: str) -> bool:
    return a.replace("_", "") == b.replace("_", "")


def _is_part(a: str, b: str) -> bool:
    short, long = sorted([a, b], key=len)
    return len(short) >= _SHORTEST_PART and (long.startswith(short) or long.endswith(short))


def _is_slip(a: str, b: str) -> bool:
    """Whether they differ only in a short stretch, once their common start and end are cut."""
    allowed = 1 if len(b) < _LETTERS_A_SLIP else 2
    while a and a[0] == b[:1]:
        a, b = a[1:], b[1:]
    while a and a[-1] == b[-1:]:
        a, b = a[:-1], b[:-1]
    return max(len(a), len(b)) <= allowed
