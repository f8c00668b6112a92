"""Orbital elements as text from a file, a list of lines or one string, a little at a time."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Iterable, Iterator

LONGEST_RECORD = 4096  # Three times the longest that Space-Track writes.

_PIECE = 256
_BYTE_ORDER_MARK = chr(0xFEFF)
_NO_BREAK_SPACE = chr(0xA0)
_LAST_ASCII = 127
_NOT_TEXT = "the elements must be UTF-8 text: unpack the file, or save it again as UTF-8"


def pieces_of(source: "Any") -> "Iterator[str]":
    """The text in pieces of no fixed length, with its line ends and without invisible marks."""
    try:
        for piece in _raw_pieces(source):
            text = _as_text(piece)
            if "\0" in text:
                raise ValueError(_NOT_TEXT)
            yield text.replace(_BYTE_ORDER_MARK, "").replace(_NO_BREAK_SPACE, " ")
    except UnicodeError:
        raise ValueError(_NOT_TEXT)


def _raw_pieces(source: "Any") -> "Iterator[str | bytes]":
    if isinstance(source, (str, bytes)):
        yield source
    elif hasattr(source, "read"):
        # Not line by line, as a download in JSON is one line of megabytes.
        piece = _read_whole_characters(source)
        while piece:
            yield piece
            piece = _read_whole_characters(source)
    else:
        for line in source:
            yield _as_text(line).rstrip("\r\n") + "\n"


def _read_whole_characters(file: "Any") -> "str | bytes":
    piece = last = file.read(_PIECE)
    while last and isinstance(last, bytes) and last[-1] > _LAST_ASCII:
        last = file.read(1)
        piece += last
    return piece


def _as_text(piece: object) -> str:
    if isinstance(piece, bytes):
        return str(piece, "utf-8")
    if isinstance(piece, str):
        return piece
    raise ValueError("lines must be text, not %r" % (piece,))


def lines_of(pieces: "Iterable[str]") -> "Iterator[str]":
    """The lines, up to and including the start of any that is longer than a record."""
    rest = ""
    for piece in pieces:
        lines = (rest + piece).split("\n")
        rest = lines.pop()
        yield from lines
        if len(rest) > LONGEST_RECORD:
            break
    yield rest


def fault(line_number: int, cause: object) -> ValueError:
    """The error for a line of a file."""
    return ValueError("line %d: %s" % (line_number, cause))
