"""The settings of one of the pointer's axes: what they may hold, and their defaults."""

from skypoint._gadget.setting_rules import Angle, Choice, Flag, Group, ListOf, Number, Whole
from skypoint._shared.checks import check_range
from skypoint.pointer._limits import (
    MOST_BACKLASH,
    MOST_STEPS_A_SECOND,
    PULSES_US,
    SWITCH_OVERRUN,
    check_pulses,
)

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

LAST_PIN = 47
_PIN_COUNTS = {"28byj48": 4, "stepdir": 2, "servo": 1}


def axis_rules(pins: list[int], low: float, high: float) -> Group:
    """Those of an axis with these default pins and limits."""
    return Group(
        {
            "motor": Choice("28byj48", "stepdir", "servo"),
            "pins": ListOf(Whole(None, 0, LAST_PIN), pins),
            "steps_per_turn": Number(4096, 200, 1000000),
            "reverse": Flag(False),
            "backlash": Angle(0, 0, MOST_BACKLASH),
            "home": Angle(0),
            "min": Angle(low),
            "max": Angle(high),
            "speed": Number(30, 0.1, 360),
            "acceleration": Number(30, 1, 3600),
            "home_pulse_us": Number(1500, *PULSES_US),
            "switch_pin": Whole(None, 0, LAST_PIN),
            "switch_angle": Angle(None),
            "switch_level": Whole(0, 0, 1),
        }
    )


def check_axis(name: str, axis: "dict[str, Any]") -> None:
    """Refuse values that do not go together, and fill in a default that depends on another."""
    count = _PIN_COUNTS[axis["motor"]]
    if len(axis["pins"]) != count:
        raise ValueError("%s.pins must list %d for a %s" % (name, count, axis["motor"]))
    if not axis["min"] < axis["max"]:
        raise ValueError("%s.min must be less than %s.max" % (name, name))
    check_range(name + ".home", axis["home"], axis["min"], axis["max"])
    per_degree = axis["steps_per_turn"] / 360
    if axis["speed"] * per_degree > MOST_STEPS_A_SECOND + 0.01:
        fastest = int(MOST_STEPS_A_SECOND / per_degree * 100) / 100
        raise ValueError("%s.speed must be at most %.2f with these steps" % (name, fastest))
    check_pulses(name, axis)
    if axis["switch_pin"] is not None:
        _check_switch(name, axis)


def _check_switch(name: str, axis: "dict[str, Any]") -> None:
    if axis["motor"] == "servo":
        raise ValueError("%s.switch_pin must be null: a servo finds home by itself" % name)
    if axis["max"] - axis["min"] > 360:
        raise ValueError(
            "%s.min and max must be at most 360 apart: a switch cannot count turns" % name
        )
    if axis["switch_angle"] is None:
        axis["switch_angle"] = axis["home"]
    low, high = axis["min"] + SWITCH_OVERRUN, axis["max"] - SWITCH_OVERRUN
    check_range(name + ".switch_angle", axis["switch_angle"], low, high)
