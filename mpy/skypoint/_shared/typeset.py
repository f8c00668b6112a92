"""Text pasted from a page, whose signs and spaces look like ASCII's and are not."""

# By code point: a calculator's editor takes only ASCII, and its compiler no Unicode escape.
_LOOKALIKES = (
    ("-", (0x2212, 0x2010, 0x2011, 0x2013, 0x2014)),  # Minus, hyphens and dashes.
    ("'", (0x2032, 0x2018, 0x2019, 0xB4, 0x1D50)),  # Prime, quotes, acute accent, raised m.
    ('"', (0x2033, 0x201C, 0x201D, 0x2E2)),  # Double prime, quotes, raised s.
    ("d", (0xB0, 0xBA, 0x2DA)),  # Degree sign, and the two rings that are typed for it.
    ("h", (0x2B0,)),  # Raised h.
    (" ", (0xA0, 0x2009, 0x202F)),  # Unbreakable and thin spaces.
    ("", (0x200B, 0x200E, 0xFEFF)),  # Marks of no width.
)


def is_ascii(text: str) -> bool:
    """Whether the text has nothing but ASCII characters."""
    return all(ord(character) < 128 for character in text)


def plain_marks(text: str) -> str:
    """The text with each typeset sign, mark and space in ASCII. A degree sign becomes `d`."""
    return text if is_ascii(text) else "".join([_plain(character) for character in text])


def _plain(character: str) -> str:
    for plain, code_points in _LOOKALIKES:
        if ord(character) in code_points:
            return plain
    return character
