"""Text to and from a serial line."""

_LAST_ASCII = 0x7F


def ascii_bytes(text: str) -> bytes:
    """Text as bytes, with ? for what is not ASCII. Calculators lack `str.encode`."""
    return bytes(code if code <= _LAST_ASCII else ord("?") for code in map(ord, text))


def angle_text(text: str, marks: str = "+-*:'.") -> str:
    """The text, if it has only digits and these marks: a machine gets less leeway than a person."""
    if text.strip("0123456789 " + marks):
        raise ValueError("not an LX200 angle: %r" % text)
    return text
