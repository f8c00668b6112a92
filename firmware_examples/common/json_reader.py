"""Reads JSON as people write it, and notes where each value stands.

MicroPython's own parser takes half a file, and reads `51,48` as 51, without a word. No message
quotes a value, as any may be a password.
"""

import json
import re

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Sequence
    from typing import Any

_SPACES = tuple(b" \t\n")
_ENDS_OF_A_WORD = _SPACES + tuple(b'{}[]:,"#/')
_ESCAPES = tuple(b'"\\/bfnrtu')
_NO_BREAK_SPACE = b"\xc2\xa0"
_MINUS_SIGN = chr(0x2212)
_WORDS = {"true": True, "false": False, "null": None, "none": None}
_NUMBER = re.compile(r"[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?$")
_DEEPEST = 6


class Node:
    """A `value`, written from `start` to just before `end`. An object or a list has `members`.

    A member has a `key` or index. It is written from `key_start`, and followed by any `comma`.
    """

    key: "Any" = None
    comma: "int | None" = None
    members: "Sequence[Node]" = ()

    def __init__(self, value: "Any", start: int, end: int) -> None:
        self.value, self.start, self.end, self.key_start = value, start, end, start


def read(text: bytes) -> Node:
    """The one object in UTF-8 text, or a `ValueError` that names a line and its fix."""
    reader = _Reader(text)
    if reader.peek() != b"{":
        raise reader.fault("start the file with {")
    top = reader.value(0)
    if reader.peek():
        raise reader.fault("it comes after the last }, so remove it or a } before it")
    return top


def line_at(text: bytes, at: int) -> int:
    return text.count(b"\n", 0, at) + 1


class _Reader:
    def __init__(self, text: bytes) -> None:
        self._text, self._at = text, 0

    def fault(self, fix: str, at: "int | None" = None) -> ValueError:
        line = line_at(self._text, self._at if at is None else at)
        if at is None and self._at == len(self._text):
            return ValueError(f"it ends too soon, at line {line}: {fix}")
        return ValueError(f"line {line} is not JSON: {fix}")

    def peek(self) -> bytes:
        """The next byte after any spaces and comments, or none at the end."""
        text = self._text
        while True:
            two = text[self._at : self._at + 2]
            if two and two[0] in _SPACES:
                self._at += 1
            elif two == _NO_BREAK_SPACE:  # As pasted from a web page.
                self._at += len(two)
            elif two == b"//" or two[:1] == b"#":
                self._at = text.find(b"\n", self._at) + 1 or len(text)
            elif two == b"/*":
                end = text.find(b"*/", self._at + len(two))
                if end < 0:
                    raise self.fault("close the comment with */")
                self._at = end + len(two)
            else:
                return two[:1]

    def value(self, depth: int) -> Node:
        first, start = self.peek(), self._at
        if first in (b"{", b"["):
            return self._container(first == b"{", depth + 1)
        return Node(self._string() if first == b'"' else self._word(), start, self._at)

    def _container(self, is_object: bool, depth: int) -> Node:
        if depth > _DEEPEST:
            raise self.fault("no setting has so many brackets")
        start, closer = self._at, b"}" if is_object else b"]"
        self._at += 1
        members: list[Node] = []
        while self.peek() != closer:
            if self.peek() in (b"", b"}", b"]"):
                opened = line_at(self._text, start)
                raise self.fault(f"add a {closer.decode()} to close the bracket of line {opened}")
            if members and members[-1].comma is None:
                raise self.fault("put a comma after the value", members[-1].end)
            key_start = self._at
            key = self._key(members) if is_object else len(members)
            member = self.value(depth)
            member.key, member.key_start = key, key_start
            self._refuse_repeat(member, members)
            members.append(member)
            if self.peek() == b",":
                member.comma = self._at
                self._at += 1
        self._at += 1
        value = {m.key: m.value for m in members} if is_object else [m.value for m in members]
        node = Node(value, start, self._at)
        node.members = members
        return node

    def _key(self, earlier: "list[Node]") -> str:
        if self.peek().isdigit() and earlier and earlier[-1].end == self._at - 1:
            raise self.fault("write a number with a decimal point, and no comma in it")
        if self.peek() == b",":
            raise self.fault("remove the extra comma")
        if self.peek() != b'"':
            raise self.fault('put the key in straight double quotes, as in "lat"')
        key, end = self._string(), self._at
        if self.peek() != b":":
            raise self.fault("put a colon after the key", end)
        self._at += 1
        return key

    def _refuse_repeat(self, member: Node, earlier: "list[Node]") -> None:
        for other in earlier:
            if other.key == member.key and other.value != member.value:
                first, second = (line_at(self._text, each.key_start) for each in (other, member))
                raise ValueError(f"line {second} repeats {member.key} of line {first}: remove one")

    def _string(self) -> str:
        text, start = self._text, self._at
        at = start + 1
        while 0 <= (escape := text.find(b"\\", at)) < text.find(b'"', at):
            if text[escape + 1] not in _ESCAPES:
                raise self.fault("write \\\\ for a backslash")
            at = escape + 2
        end = text.find(b'"', at)
        if end < 0 or b"\n" in text[start:end]:
            raise self.fault("end the text with a straight double quote")
        self._at = end + 1
        if text[self._at : self._at + 1].isalpha() or text.startswith(b'"', self._at):
            raise self.fault('write \\" for a quote within text, and close each text', start)
        written = self._decoded(start).replace("\t", "\\t")
        try:
            return json.loads(written)
        except ValueError:
            raise self.fault("retype the text, with \\\\ for a backslash", start)

    def _word(self) -> "Any":
        text, start = self._text, self._at
        while self._at < len(text) and text[self._at] not in _ENDS_OF_A_WORD:
            self._at += 1
        word = (
            self._decoded(start)
            .replace(_MINUS_SIGN, "-")
            .replace(_NO_BREAK_SPACE.decode(), "")
            .lower()
        )
        if word in _WORDS:
            return _WORDS[word]
        if _NUMBER.match(word):
            return int(word, 10) if word.lstrip("+-").isdigit() else float(word)
        if not word:
            raise self.fault("a value is missing")
        raise self.fault("write a plain number, true, false, null, or text in double quotes", start)

    def _decoded(self, start: int) -> str:
        try:
            return self._text[start : self._at].decode()
        except UnicodeError:
            line = line_at(self._text, start)
            raise ValueError(f"line {line} is not UTF-8 text: save the file as UTF-8")
