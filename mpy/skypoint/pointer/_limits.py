"""Limits and checks that several parts of the pointer must agree on."""

from skypoint._shared.checks import check_range
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

CLOCK_JUMP_S = 60  # A change of more than this is news, and spoils any plan.
MOST_STARS = 8
MOST_STEPS_A_SECOND = 1000
MOST_BACKLASH = 8
SWITCH_OVERRUN = 3  # Degrees that an axis may run past its home switch before it has stopped.
PULSES_US = 400, 2600  # Those that a hobby servo may be sent.


def check_pulses(name: str, axis: "dict[str, Any]") -> None:
    """Refuse a servo's settings if its limits and its backlash would take it beyond them."""
    per_degree = axis["steps_per_turn"] / 360
    if axis["motor"] == "servo":
        for limit, outwards in (("min", -1), ("max", 1)):
            swing = axis[limit] + outwards * axis["backlash"] / 2 - axis["home"]
            pulse = axis["home_pulse_us"] + swing * (-per_degree if axis["reverse"] else per_degree)
            check_range("the pulse at %s.%s" % (name, limit), round(pulse), *PULSES_US)


def zoned_time(text: str) -> Instant:
    """An ISO 8601 time that says its zone: taking local time for UTC would misplace the Sun."""
    t = Instant.from_iso(text)
    if t != Instant.from_iso(text, 1):
        raise ValueError("end the time with Z for UTC, or with an offset such as +01:00")
    check_range("year", t.to_gmtime()[0], 2000, 2099)
    return t
