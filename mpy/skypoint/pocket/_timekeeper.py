"""Keeps the almanac's clock and a battery-backed clock chip in step.

The user and a GPS outrank the chip, and the chip outranks the board's own crystal.
"""

from skypoint._shared.checks import EARLIEST_RTC_YEAR
from skypoint.clock.instant import Instant
from skypoint.pocket._state import State

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

_CHECK_EVERY_MS = 10000
# The chip shows whole seconds, and is set to the nearest.
_HALF_S, _AGREES_WITHIN_S = 0.5, 1.1


class Timekeeper:
    def __init__(self, chip: "Any", state: State, say: "Callable[[str], None]") -> None:
        self._chip, self._state, self._say = chip, state, say
        self._due_ms = 0
        self._had_gps_time = False
        self._complaint = ""

    def update(self, elapsed_ms: int, has_woken: bool) -> None:
        """Call it just after the clock has been advanced."""
        state = self._state
        has_gps_time = state.whereabouts.has_gps_time()
        self._due_ms -= elapsed_ms
        is_news = state.clock_is_new or has_woken or (has_gps_time and not self._had_gps_time)
        self._had_gps_time = has_gps_time
        if self._due_ms > 0 and not is_news:
            return
        self._due_ms = _CHECK_EVERY_MS
        try:
            self._compare(state.clock_is_new or has_gps_time)
            state.clock_is_new = False
        except OSError:
            self._complain("The clock chip does not answer.")

    def _compare(self, outranks_chip: bool) -> None:
        now, kept = self._state.whereabouts.now, self._read()
        if now and kept and abs(now - kept) <= _AGREES_WITHIN_S:
            return
        if kept and not outranks_chip:
            self._state.whereabouts.set_time(kept)
        elif now:
            self._chip.datetime((now + _HALF_S).to_rtc())
        else:
            self._complain("The clock chip has no time. If it was set before, check its battery.")

    def _read(self) -> Instant | None:
        fields = self._chip.datetime()
        if fields is None or fields[0] < EARLIEST_RTC_YEAR:
            return None
        try:
            return Instant.from_rtc(fields) + _HALF_S
        except ValueError:  # Its registers hold no date.
            return None

    def _complain(self, text: str) -> None:
        if text != self._complaint:
            self._say(text)
        self._complaint = text
