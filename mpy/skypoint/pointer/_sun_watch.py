"""A warning when the Sun drifts towards a mount that is standing still."""

_EARLY = 5  # Degrees before `sun_radius`: at least 20 minutes.
_LEAST_DRIFT = 0.02


class SunWatch:
    """`warning` is what holds now, or empty text."""

    def __init__(self, sun_radius: float) -> None:
        self.warning = ""
        self._radius = sun_radius
        self._last_distance = None  # type: float | None

    def look(self, distance: float | None) -> bool:
        """Take the Sun's distance, or None if moving or at night. True for a new warning."""
        before, last = self.warning, self._last_distance
        if distance is None or distance > self._radius + _EARLY:
            self.warning, self._last_distance = "", None
        elif distance < self._radius:
            self.warning = self._words("within %g degrees" % self._radius)
        elif last is None or abs(distance - last) > _LEAST_DRIFT:
            is_nearing = last is not None and distance < last
            self.warning = self._words("drifting towards it") if is_nearing else ""
            self._last_distance = distance
        return self.warning not in ("", before)

    def _words(self, state: str) -> str:
        return "the Sun is %s: cap the optics, or move it away" % state
