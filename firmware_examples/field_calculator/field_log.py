"""The log of sights. Each is kept as it was typed, to be offered again when it is corrected."""

from field_keys import read_angle
from field_questions import answers, ask, ask_choice, ask_number
from field_screen import say
from field_setup import DATE, read_time

from skypoint.bodies.body import Body
from skypoint.clock.instant import Instant
from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS
from skypoint.navigation.sight import Sight
from skypoint.sky.lookup import find

# Numbered on from the almanacs' 57 stars.
_OTHER_BODIES = "Polaris", "Moon", "Venus", "Mars", "Jupiter", "Saturn"
_WITH_A_LIMB = "Sun", "Moon"
_BODY = "Body: 0 Sun, 1-57 star, or name"
_DATE = "Watch y,m,d"
_TIME = "Watch h,m,s"
_ALTITUDE = "Hs d,m"
_LIMB = "Limb: 1 lower, 2 centre, 3 upper"
_QUESTIONS = _BODY, _DATE, _TIME, _ALTITUDE, _LIMB

# The answers to those questions, a line each, for each sight.
log = []  # type: list[str]
_settings = []  # type: list[float]


def set_up_sextant() -> None:
    """Ask for what holds for every sight, those already in the log included."""
    _settings[:] = [
        ask_number("Watch zone h (E+)", -14, 14, "0"),
        ask_number("Watch fast by s", -3600, 3600, "0"),
        ask_number("Index corr ' to add", -60, 60, "0"),
        ask_choice("Horizon: 1 sea, 2 artificial", 1, 2, "1"),
        ask_number("Eye height m", 0, 1000, "0"),
        ask_number("Pressure hPa", 0, 1200, "1010"),
        ask_number("Temp C", -60, 60, "10"),
    ]


def ask_sight(earlier: str = "") -> str:
    """An entry for the log. The answers of an earlier one are offered."""
    if not _settings:
        set_up_sextant()
    if earlier:
        answers.update(zip(_QUESTIONS, earlier.split("\n")))
    name = answers[_BODY] = ask(_BODY, _read_body).name
    say(name)
    ask(_DATE, DATE[1])
    ask(_TIME, read_time)
    ask(_ALTITUDE, _read_altitude)
    answers[_LIMB] = answers.get(_LIMB, "1")
    if name in _WITH_A_LIMB:
        ask_choice(_LIMB, 1, 3)
    return "\n".join([answers[question] for question in _QUESTIONS])


def worked(entry: str) -> Sight:
    """An entry of the log, worked with the settings as they now are."""
    name, _, _, altitude, limb = entry.split("\n")
    _, _, index, horizon, eye, pressure, temperature = _settings
    t = instant_at(entry, watch_time(entry))
    edge = ("lower", None, "upper")[int(limb) - 1] if name in _WITH_A_LIMB else None
    alt = _read_altitude(altitude)
    return Sight(find(name), t, alt, edge, index, eye, pressure, temperature, horizon == 2)


def name_of(entry: str) -> str:
    """The usual name of an entry's body."""
    return entry.split("\n")[0]


def watch_time(entry: str) -> list[float]:
    """The hour, minute and second of an entry."""
    return read_time(entry.split("\n")[2])


def instant_at(entry: str, time: list[float]) -> Instant:
    """When the watch shows a time on the date of an entry."""
    year, month, day = DATE[1](entry.split("\n")[1])
    return Instant(year, month, day, time[0], time[1], time[2], _settings[0]) - _settings[1]


def _read_body(text: str) -> Body:
    try:
        return find(_numbered(int(text)) if text.isdigit() and len(text) < 3 else text)
    except (ValueError, IndexError):
        raise ValueError("No such body here")


def _numbered(number: int) -> str:
    if number > 57:
        return _OTHER_BODIES[number - 58]
    return NAVIGATIONAL_STARS[number - 1] if number else "Sun"


def _read_altitude(text: str) -> float:
    return read_angle(text, -1, 180 if _settings[3] == 2 else 91)
