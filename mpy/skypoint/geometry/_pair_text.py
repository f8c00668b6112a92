"""Where the first of two written angles ends and the second begins."""

from skypoint._shared.typeset import plain_marks
from skypoint.geometry._angle_text import NUMERALS, WrittenAngle, plain_angle, split_compass

# Each label comes before those that it starts with.
_LAT_LABELS, _LON_LABELS = ("latitude", "lat"), ("longitude", "long", "lon", "lng")
_RA_LABELS, _DEC_LABELS = ("right ascension", "r.a.", "ra"), ("declination", "dec.", "dec")


def split_place(text: str) -> tuple[str, str]:
    """The texts of the latitude and the longitude."""
    labelled = _split_at_labels(text, _LAT_LABELS, _LON_LABELS)
    if labelled:
        return labelled
    halves = _halves(text, "place", "longitude")
    if len(halves) != 2:
        raise ValueError("place must be LAT,LON (or LAT;LON with decimal commas), not %r" % text)
    first, second = halves
    if split_compass(first)[0] in ("E", "W") and split_compass(second)[0] in ("N", "S"):
        return second, first
    return first, second


def split_ra_dec(text: str) -> tuple[str, str]:
    """The texts of the right ascension and the declination."""
    labelled = _split_at_labels(text, _RA_LABELS, _DEC_LABELS)
    if labelled:
        return labelled
    halves = _halves(text, "position", "declination")
    if len(halves) == 6:  # Both are in three parts, and the declination has lost its plus.
        halves = [" ".join(halves[:3]), " ".join(halves[3:])]
    if len(halves) != 2:
        raise ValueError("position must be RA,DEC, as in '18 10 33.9, -28 31 52', not %r" % text)
    return halves[0], halves[1]


def _halves(text: str, name: str, second_name: str) -> list[str]:
    """Two pieces if anything shows the join; otherwise the words, however many."""
    plain = plain_angle(_unbracketed(text))
    if _is_one_angle(plain):
        raise ValueError(
            "%s %r has no %s: it reads as one angle, so give two with ', ' between"
            % (name, text, second_name)
        )
    for split in (_split_at_separator, _split_at_letter, _split_at_sign, _split_at_degrees):
        halves = split(plain)
        if len(halves) == 2:
            return [half.strip() for half in halves]
    return plain.split()


def _unbracketed(text: str) -> str:
    # Square brackets are left to be refused, as GeoJSON's have the longitude first.
    text = plain_marks(text).strip()
    return text[1:-1] if text.startswith("(") and text.endswith(")") else text


def _is_one_angle(text: str) -> bool:
    """Whether marks tie all the numbers together, as in `48d 8'`, `N48 8.5` and `48d8,5'`."""
    if "," in text:
        # With a mark before the comma, or none at the end, the comma parts two angles.
        is_marked = text.split(",")[0][-1:].isdigit() and text[-1] in "dh'\"NS"
    else:
        is_marked = any(mark in text for mark in "dh'\"NS")
    if is_marked:
        try:
            WrittenAngle("angle", text, "NS")
            return True
        except ValueError:
            pass
    return False


def _split_at_labels(
    text: str, first_labels: tuple[str, ...], second_labels: tuple[str, ...]
) -> tuple[str, str] | None:
    """The values of text such as `lon: 16.4, lat: 48.2`, in the order of the labels given."""
    text = _unbracketed(text)
    spans = []  # type: list[tuple[int, int]]
    for labels in (first_labels, second_labels):
        found = [label for label in labels if label in text.lower()]
        if not found:
            return None
        start = text.lower().find(found[0])
        spans.append((start, start + len(found[0])))
    (first_start, first_end), (second_start, second_end) = spans
    if first_start == 0:
        first, second = text[first_end:second_start], text[second_end:]
    elif second_start == 0:
        first, second = text[first_end:], text[second_end:first_start]
    else:
        return None
    padding = " \t\r\n:=,;|&/"
    return first.strip(padding), second.strip(padding)


def _split_at_separator(text: str) -> list[str]:
    for separator in (";", ", ", ","):
        if separator in text:
            return text.split(separator)
    return []


def _split_at_letter(text: str) -> list[str]:
    spots = [i for i, character in enumerate(text) if character in "NSEW"]
    if len(spots) != 2:
        return []
    letters_lead = spots[0] == 0
    cut = spots[1] if letters_lead else spots[0] + 1
    return [text[:cut].strip(", "), text[cut:].strip(", ")]


def _split_at_sign(text: str) -> list[str]:
    # Navigators write 48-08 for one angle, so a sign needs a space unless the parts are marked.
    parts_are_marked = ":" in text or "'" in text
    for i in range(1, len(text)):
        first = text[:i].rstrip()
        if text[i] in "+-" and (text[i - 1] == " " or parts_are_marked) and first[-1] != ",":
            return [first, text[i:]]
    return []


def _split_at_degrees(text: str) -> list[str]:
    """Before the number that has the last degree mark, if another angle precedes it."""
    first = text[: text.rfind("d")].rstrip().rstrip(NUMERALS + ",") if "d" in text else ""
    if "d" not in first and "h" not in first:
        return []
    if first.endswith("-") or first.endswith("+"):
        first = first[:-1]
    return [first, text[len(first) :]]
