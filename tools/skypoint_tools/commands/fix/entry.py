"""One sight of a log: what was written, and the `Sight` that it makes."""

from dataclasses import dataclass, replace
from functools import cached_property

from skypoint import Instant, Sight
from skypoint.bodies.body import Body
from skypoint.geometry.angles import wrap180
from skypoint.navigation.nautical_almanac import AlmanacEntry
from skypoint_tools.arguments.clocks import DAY_S


@dataclass(frozen=True, eq=False)
class Entry:
    """`t` is in UT, with the watch's error taken off, and `zone` is that of the time as written.

    `stage` says how far the `altitude` was already corrected: it is `hs`, `ha` or `ho`. A sight
    that `is_untimed` was taken at meridian passage, so its `t` depends on the longitude.
    """

    line: int
    body: Body
    t: Instant
    zone: str
    is_untimed: bool
    watch_error_s: float
    altitude: float
    stage: str
    limb: str | None
    index_correction_arcmin: float
    eye_height_m: float
    horizon: str | float
    pressure_hpa: float
    temperature_c: float
    note: str

    @cached_property
    def sight(self) -> Sight:
        if self.stage == "ho":
            sight = Sight(self.body, self.t, self.altitude, pressure_hpa=0)
            sight.parallax, sight.observed_alt = 0, self.altitude
            return sight
        air = self.pressure_hpa, self.temperature_c
        if self.stage == "ha":
            return Sight(self.body, self.t, self.altitude, self.limb, 0, 0, *air)
        return Sight(
            self.body,
            self.t,
            self.altitude,
            self.limb,
            self.index_correction_arcmin,
            0 if self.horizon == "bubble" else self.eye_height_m,
            *air,
            artificial_horizon=self.horizon == "artificial",
            shore_distance_nm=None if isinstance(self.horizon, str) else self.horizon,
        )

    def on_meridian(self, lon: float) -> "Entry":
        """The same sight, at the nearest time when its body crosses that meridian."""
        t = self.t
        for _ in range(4):
            t -= wrap180(AlmanacEntry(self.body, t).gha + lon) / 360 * DAY_S
        return replace(self, t=t)

    def __str__(self) -> str:
        return f"{self.body.name} (line {self.line})"
