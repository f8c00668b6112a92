"""Linear least squares by Givens rotations, an equation at a time.

Normal equations would square the geometry's weakness, which narrow floats cannot afford.
"""

from math import sqrt

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Sequence


class LeastSquares:
    """Unknowns that are each expected to be within about `sigmas` of `expected`."""

    def __init__(self, expected: "Sequence[float]", sigmas: "Sequence[float]") -> None:
        self._size = size = len(sigmas)
        # A triangle of coefficients, with the right-hand side as its last column.
        self._rows = [[0.0] * (size + 1) for _ in sigmas]
        for i, row in enumerate(self._rows):
            row[i], row[size] = 1 / sigmas[i], expected[i] / sigmas[i]

    def add(self, slopes: "Sequence[float]", value: float, noise: float) -> None:
        """Take it that Σ slope × unknown = value ± noise. Slopes to spare are ignored."""
        new = [slope / noise for slope in slopes[: self._size]] + [value / noise]
        for i, row in enumerate(self._rows):
            if new[i]:
                length = sqrt(row[i] * row[i] + new[i] * new[i])
                c, s = row[i] / length, new[i] / length
                for j in range(i, len(new)):
                    row[j], new[j] = c * row[j] + s * new[j], c * new[j] - s * row[j]

    def solution(self) -> list[float]:
        """The likeliest value of each unknown."""
        size = self._size
        unknowns = [0.0] * size
        for i in range(size - 1, -1, -1):
            row = self._rows[i]
            known = sum([row[j] * unknowns[j] for j in range(i + 1, size)])
            unknowns[i] = (row[size] - known) / row[i]
        return unknowns

    def chi_square_gain(self) -> float:
        """How much less the squared misses sum to at the solution than at zero, in noises."""
        return sum([row[-1] * row[-1] for row in self._rows])

    def variance(self, slopes: "Sequence[float]") -> float:
        """That of Σ slope × unknown, at the solution."""
        parts = []  # type: list[float]
        for i, row in enumerate(self._rows):
            known = sum([self._rows[j][i] * parts[j] for j in range(i)])
            parts.append((slopes[i] - known) / row[i])
        return sum([part * part for part in parts])
