"""A guider's corrections, added up apart from the coordinates, which would round them away."""

_SIDEREAL_A_MS = 360 / 86164090.5


class Guiding:
    """`offsets` are the degrees so far, in declination and in right ascension."""

    def __init__(self) -> None:
        self.offsets = [0.0, 0.0]
        self.end_drifts()

    def drift(self, axis: int, rate: float, duration_ms: int | None) -> None:
        """Drift at a fraction of the sidereal rate, for a time or until told otherwise."""
        self._drifts[axis] = rate, duration_ms

    def end_drifts(self) -> None:
        self._drifts = [(0, None), (0, None)]  # type: list[tuple[float, int | None]]

    def advance(self, elapsed_ms: int) -> None:
        for axis, (rate, left_ms) in enumerate(self._drifts):
            ms = elapsed_ms
            if left_ms is not None:
                ms = min(ms, left_ms)
                self._drifts[axis] = rate, left_ms - ms
            self.offsets[axis] += rate * ms * _SIDEREAL_A_MS
