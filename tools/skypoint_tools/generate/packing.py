"""The terms of a series as the bytes that `skypoint.bodies._series` describes."""

from collections.abc import Iterable
from math import ceil
from typing import NamedTuple

# The plain path multiplies the top half of a rate by the days, and must stay within 2³⁰.
_FASTEST_TURNS_A_DAY = 0.44


class Term(NamedTuple):
    """amplitude × sin(phase + rate × days), in the table's unit, turns, and turns a day."""

    amplitude: float
    phase: float
    rate: float


class Layout(NamedTuple):
    """How many bytes each field of a term takes."""

    amplitude: int
    phase: int
    rate: int

    @property
    def largest(self) -> int:
        return 256**self.amplitude - 1

    def pack(self, term: Term) -> bytes:
        if not 0 <= term.rate < _FASTEST_TURNS_A_DAY:
            raise ValueError(f"a term of {term.rate} turns a day cannot be packed")
        return (
            round(term.amplitude).to_bytes(self.amplitude)
            + (round(term.phase * 256**self.phase) % 256**self.phase).to_bytes(self.phase)
            + round(term.rate * 256**self.rate).to_bytes(self.rate)
        )

    def down_to(self, smallest: int, packed: bytes) -> bytes:
        """The packed terms without those under an amplitude."""
        terms = (packed[at : at + sum(self)] for at in range(0, len(packed), sum(self)))
        return b"".join(t for t in terms if int.from_bytes(t[: self.amplitude]) >= smallest)


LARGE, SMALL = Layout(3, 3, 4), Layout(1, 1, 3)


def packed(terms: Iterable[Term]) -> tuple[bytes, bytes]:
    """A block's large and small terms. One too large for its field is stored as equal parts."""
    parts: list[Term] = []
    for term in terms:
        count = ceil(term.amplitude / LARGE.largest)
        parts += [term._replace(amplitude=term.amplitude / count)] * count
    parts.sort(reverse=True)
    return (
        b"".join(LARGE.pack(term) for term in parts if term.amplitude > SMALL.largest),
        b"".join(SMALL.pack(term) for term in parts if term.amplitude <= SMALL.largest),
    )
