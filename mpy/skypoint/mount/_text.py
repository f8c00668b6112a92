"""Text that comes from outside: a serial line, or the settings."""

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant

_LAST_ASCII = 0x7F


def ascii_bytes(text: str) -> bytes:
    """Text as bytes, with ? for what is not ASCII. Calculators lack `str.encode`."""
    return bytes(code if code <= _LAST_ASCII else ord("?") for code in map(ord, text))


def angle_text(text: str, marks: str = "+-*:'.") -> str:
    """The text, if it has only digits and these marks: a machine gets less leeway than a person."""
    if text.strip("0123456789 " + marks):
        raise ValueError("not an LX200 angle: %r" % text)
    return text


def utf8_text(data: list[int]) -> str:
    """Bytes as text, so that a pasted degree sign is understood."""
    try:
        return str(bytes(data), "utf-8")
    except ValueError:
        pass
    raise ValueError("the line is not UTF-8")


def zoned_time(text: str) -> Instant:
    """An ISO 8601 time that says its zone: taking local time for UTC would misplace the Sun."""
    t = Instant.from_iso(text)
    if t != Instant.from_iso(text, 1):
        raise ValueError("end the time with Z for UTC, or with an offset such as +01:00")
    check_range("year", t.to_gmtime()[0], 2000, 2099)
    return t
