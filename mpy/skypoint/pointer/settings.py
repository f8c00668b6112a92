"""The sky pointer's settings and alignment, as stored: what they may hold, and their defaults.

Every later release opens a file of every earlier version. So a default here never changes, and a
new key, or a new meaning for an old one, takes a new version and a step that upgrades to it.
"""

from skypoint._checks import check_range, check_whole
from skypoint.mount._limits import MOST_STARS, MOST_STEPS_A_SECOND
from skypoint.mount._text import zoned_time
from skypoint.mount.alignment import Alignment
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any, Callable

_VERSION = 1
_PIN_COUNTS = {"28byj48": 4, "stepdir": 2, "servo": 1}
_KINDS = {"bool": "true or false", "str": "text", "list": "a list", "dict": "an object"}
_SERVO_PULSES_US = 400, 2600

# A key's default, then a number's least and greatest value, or else the words that it may be.
# With neither, it is of its default's type, and text if that is None.
_GENERAL = {
    "version": (_VERSION, 1, _VERSION),
    "lat": (None, -90, 90),
    "lon": (None, -180, 360),
    "height_m": (0, -500, 9000),
    "pressure_hpa": (1010, 0, 1200),
    "temperature_c": (10, -100, 70),
    "start_time": (None,),
    "rtc_utc_offset": (None, -14, 14),
    "gps_rx_pin": (None, 1, 47),
    "gps_baud": (9600, 1200, 115200),
    "target": (None,),
    "min_altitude": (0, -90, 90),
    "allow_sun": (False,),
    "sun_radius": (15, 1, 60),
    "lx200_frame": ("date", ("date", "j2000")),
    "mount": ("altaz", ("altaz", "equatorial")),
    "star_tolerance": (1, 0.01, 10),
    "stars": ([],),
    "tilt": ({},),
    "turn": ({},),
}  # type: dict[str, Any]
_AXIS = {
    "motor": ("28byj48", ("28byj48", "stepdir", "servo")),
    "steps_per_turn": (4096, 200, 1000000),
    "reverse": (False,),
    "home": (0, -360, 360),
    "home_pulse_us": (1500,) + _SERVO_PULSES_US,
    "speed": (30, 0.1, 360),
    "acceleration": (30, 1, 3600),
}  # type: dict[str, Any]
_AXES = {
    "turn": {"pins": ([2, 3, 4, 5],), "min": (-270, -360, 360), "max": (270, -360, 360)},
    "tilt": {"pins": ([6, 7, 8, 9],), "min": (-15, -360, 360), "max": (90, -360, 360)},
}  # type: dict[str, dict[str, Any]]


def checked_settings(stored: "dict[str, Any]") -> "dict[str, Any]":
    """A full copy of stored settings, with defaults filled in. A `ValueError` names what is wrong.

    An unknown key is refused, as a misspelt limit must not pass for the default.
    """
    version = stored.get("version")
    if type(version) is int and version > _VERSION:
        raise ValueError("version %d needs a newer skypoint" % version)
    if version is None:
        raise ValueError('"version": %d is missing' % _VERSION)
    settings = _filled("", stored, _GENERAL)
    if (settings["lat"] is None) != (settings["lon"] is None):
        raise ValueError("give both lat and lon, or neither")
    for key, check in (("start_time", zoned_time), ("target", find)):
        if settings[key] is not None:
            _check_with(check, key, settings[key])
    pins = []  # type: list[int]
    settings["gps_baud"] = check_whole("gps_baud", settings["gps_baud"], 0, 115200)
    if settings["gps_rx_pin"] is not None:
        rx_pin = settings["gps_rx_pin"] = check_whole("gps_rx_pin", settings["gps_rx_pin"], 1, 47)
        pins += [rx_pin - 1, rx_pin]  # A UART takes its transmit pin too.
    for name in ("turn", "tilt"):
        rules = _AXIS.copy()
        rules.update(_AXES[name])
        settings[name] = _filled(name + ".", settings[name], rules)
        _check_axis(name, settings[name])
        pins += settings[name]["pins"]
    for pin in pins:
        if pins.count(pin) > 1:
            raise ValueError("pin %d has two jobs" % pin)
    _check_stars(settings)
    return settings


def _filled(prefix: str, given: "dict[str, Any]", rules: "dict[str, Any]") -> "dict[str, Any]":
    for key in given:
        if key not in rules:
            raise ValueError("there is no setting %s%s" % (prefix, key))
    filled = {}  # type: dict[str, Any]
    for key, rule in rules.items():
        value = given.get(key, rule[0])
        if len(rule) == 2 and isinstance(value, str):
            value = value.strip().lower().replace("-", "")  # As in J2000, Alt-Az and 28BYJ-48.
        if value is not None or rule[0] is not None:
            _check_value(prefix + key, value, rule)
        filled[key] = value
    return filled


def _check_value(name: str, value: object, rule: "tuple[Any, ...]") -> None:
    if len(rule) == 3:
        if isinstance(value, (int, float)) and not isinstance(value, bool):
            check_range(name, value, rule[1], rule[2])
            return
        wanted = "a number from %s to %s" % (rule[1], rule[2])
    elif len(rule) == 2:
        wanted = "" if value in rule[1] else " or ".join(rule[1])
    else:
        example = "" if rule[0] is None else rule[0]  # type: Any
        wanted = "" if type(value) is type(example) else _KINDS[type(example).__name__]
    if wanted:
        raise ValueError("%s must be %s, not %r" % (name, wanted, value))


def _check_with(check: "Callable[[Any], object]", name: str, value: object) -> None:
    try:
        check(value)
    except ValueError as error:
        raise ValueError("%s: %s" % (name, error))


def _check_axis(name: str, axis: "dict[str, Any]") -> None:
    count = _PIN_COUNTS[axis["motor"]]
    if len(axis["pins"]) != count:
        raise ValueError("%s.pins must list %d for a %s" % (name, count, axis["motor"]))
    axis["pins"] = [check_whole(name + ".pins", pin, 0, 47) for pin in axis["pins"]]
    if not axis["min"] < axis["max"]:
        raise ValueError("%s.min must be less than %s.max" % (name, name))
    check_range(name + ".home", axis["home"], axis["min"], axis["max"])
    per_degree = axis["steps_per_turn"] / 360
    if axis["speed"] * per_degree > MOST_STEPS_A_SECOND + 0.01:
        fastest = int(MOST_STEPS_A_SECOND / per_degree * 100) / 100
        raise ValueError("%s.speed must be at most %.2f with these steps" % (name, fastest))
    if axis["motor"] == "servo":
        for limit in ("min", "max"):
            swing = (axis[limit] - axis["home"]) * (-per_degree if axis["reverse"] else per_degree)
            pulse = round(axis["home_pulse_us"] + swing)
            check_range("the pulse at %s.%s" % (name, limit), pulse, *_SERVO_PULSES_US)


def _check_stars(settings: "dict[str, Any]") -> None:
    settings["stars"] = list(settings["stars"])
    check_range("number of stars", len(settings["stars"]), 0, MOST_STARS)
    for star in settings["stars"]:
        if type(star) not in (list, tuple):
            raise ValueError("each of stars must be [alt, az, tilt, turn], not %r" % (star,))
    tolerance = settings["star_tolerance"]
    _check_with(lambda stars: Alignment(stars, None, tolerance, True), "stars", settings["stars"])
