"""The pulses that a hobby servo may be sent."""

from skypoint._shared.checks import check_range

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

PULSES_US = 400, 2600


def check_pulses(name: str, axis: "dict[str, Any]") -> None:
    """Refuse a servo's settings if its limits and its play would take it beyond them."""
    per_degree = axis["steps_per_turn"] / 360
    if axis["motor"] == "servo":
        for limit, outwards in (("min", -1), ("max", 1)):
            swing = axis[limit] + outwards * axis["backlash"] / 2 - axis["home"]
            pulse = axis["home_pulse_us"] + swing * (-per_degree if axis["reverse"] else per_degree)
            check_range("the pulse at %s.%s" % (name, limit), round(pulse), *PULSES_US)
