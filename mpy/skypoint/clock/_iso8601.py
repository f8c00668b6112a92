"""ISO 8601 text, kept apart from `Instant` so that a board that never needs it never loads it."""

_DIGITS = "0123456789"


def parse(text: str) -> tuple[int, int, int, int, int, int, int, float | None]:
    """(year, month, day, hour, minute, second, microsecond, UTC offset in hours or None).

    It takes a date alone or with a time, with or without dashes and colons.
    """
    # Imported here, to save its heap in a program that only prints times.
    from skypoint._shared.typeset import plain_marks

    plain = " ".join(plain_marks(text).upper().replace("UTC", "").split())
    date, time = _split_once(plain.replace("T", " ", 1), " ")
    time, zone = _split_zone(time.replace(",", "."))
    if "UTC" in text.upper():
        zone = zone or "Z"
    if _has_unsigned_offset(time):
        raise ValueError("time %r is not ISO 8601: an offset needs its + or -" % text)
    try:
        return _date(date) + _time(time.replace(" ", "")) + (_offset(zone) if zone else None,)
    except ValueError:
        pass
    raise ValueError("time must be ISO 8601, like 2024-12-18T03:30Z, not %r" % text)


def compose(fields: tuple[int, ...], decimals: str, offset_s: int) -> str:
    """Text from the fields of `gmtime`, the digits after the point and the UTC offset."""
    text = "%04d-%02d-%02dT%02d:%02d:%02d" % ((abs(fields[0]),) + fields[1:6])
    text = ("-" if fields[0] < 0 else "") + text + ("." + decimals if decimals else "")
    return text + (offset_text(offset_s) if offset_s else "Z")


def offset_text(offset_s: int) -> str:
    """An offset from UTC as `+05:30`, with seconds only if it has any."""
    minutes, seconds = divmod(abs(offset_s), 60)
    text = "%s%02d:%02d" % ("-" if offset_s < 0 else "+", minutes // 60, minutes % 60)
    return text + (":%02d" % seconds if seconds else "")


def _split_once(text: str, separator: str) -> tuple[str, str]:
    parts = text.split(separator, 1)
    return parts[0], parts[1] if len(parts) > 1 else ""


def _split_zone(time: str) -> tuple[str, str]:
    zone = time.lstrip(_DIGITS + ":. ")
    return time[: len(time) - len(zone)], zone.replace(" ", "")


def _has_unsigned_offset(time: str) -> bool:
    """Whether digits follow a whole time, as when a URL has turned `12:20:00+02` to `12:20:00 02`.

    Spaces may stand in place of the colons, though, or beside them.
    """
    words = time.replace(":", " : ").replace(".", " . ").split()
    has_digits_apart = any(
        words[i].isdigit() and words[i + 1].isdigit() for i in range(len(words) - 1)
    )
    return has_digits_apart and not all(len(_split_once(w, ".")[0]) == 2 for w in time.split())


def _date(text: str) -> tuple[int, int, int]:
    year, month, day = _fields(text[1:] if text[:1] in "+-" else text, "-", 4, 3)
    return (-year if text.startswith("-") else year), month, day


def _time(text: str) -> tuple[int, int, int, int]:
    whole, decimals = _split_once(text, ".")
    has_point = "." in text
    hour, minute, second = _fields(whole or "00", ":", 2, 3 if has_point else 1)
    if decimals.strip(_DIGITS):
        raise ValueError
    return hour, minute, second, _number((decimals + "000000")[:6])


def _offset(zone: str) -> float:
    if zone == "Z":
        return 0
    hours, minutes, seconds = _fields(zone[1:], ":", 2, 1)
    if zone[0] not in "+-" or minutes > 59 or seconds > 59:
        raise ValueError
    return (hours + minutes / 60 + seconds / 3600) * (-1 if zone[0] == "-" else 1)


def _fields(text: str, separator: str, first_width: int, fewest: int) -> list[int]:
    """Three numbers, split by the separator or else by width; missing ones are 0."""
    parts = text.split(separator)
    if len(parts) == 1 and len(text) % 2 == 0:
        parts = [text[:first_width]] + [text[i : i + 2] for i in range(first_width, len(text), 2)]
    # A short year would let 18-12-24 pass for a date in the first century.
    if not fewest <= len(parts) <= 3 or not 2 * first_width - 4 <= len(parts[0]) <= first_width:
        raise ValueError
    return [_number(part) for part in parts] + [0] * (3 - len(parts))


def _number(digits: str) -> int:
    if digits.strip(_DIGITS) or "_" in digits:
        raise ValueError
    return int(digits, 10)
