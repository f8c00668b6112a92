"""The place, date and time: each is asked for once, when first needed, and changed in Setup."""

from field_keys import read_angle, read_compass, read_parts
from field_questions import answers, ask
from field_screen import say, show, show_degrees

from skypoint.clock.calendar import day_number
from skypoint.clock.instant import Instant

TYPE_CHECKING = False
if TYPE_CHECKING:
    from typing import Callable, TypeVar

    T = TypeVar("T")


def _read_latitude(text: str) -> float:
    return read_compass(text, 90, "NS")


def _read_longitude(text: str) -> float:
    return read_compass(text, 180, "EW")


def _read_zone(text: str) -> float:
    return read_angle(text, -14, 14)


def read_time(text: str) -> list[float]:
    """The hour, minute and second of a time of day."""
    parts = read_parts(text)
    # 21.30 is far more likely to mean 21:30 than 21:18, so neither is guessed.
    if parts[0] % 1 or parts[1] % 1 or parts[0] > 23 or max(parts) >= 60:
        raise ValueError("Type a time from 0,0 to 23,59,59")
    return parts


def _read_date(text: str) -> tuple[int, int, int]:
    year, month, day = map(int, read_parts(text.replace("-", ",").replace(".", ",")))
    if not 1900 <= year <= 2100:
        raise ValueError("Year first, from 1900 to 2100")
    day_number(year, month, day)  # Refuses a day that the month lacks.
    return year, month, day


# Each is a question, and what reads its answer. The zone includes summer time.
LATITUDE = "Lat d,m,s (N+)", _read_latitude
LONGITUDE = "Lon d,m,s (E+)", _read_longitude
ZONE = "Zone h,m (E+)", _read_zone
DATE = "Date y,m,d", _read_date
TIME = "Time h,m,s", read_time

# Where there is a clock, what gives the text that the answer "now" stands for, by question.
from_clock = {}  # type: dict[str, Callable[[], str]]


def _setting(question: str, read: "Callable[[str], T]", again: bool = False) -> "T":
    clock = from_clock.get(question)

    def understand(text: str) -> "T":
        return read(clock() if clock and text.lower() == "now" else text)

    if again or question not in answers:
        if clock:
            say("Now " + clock())
        return ask(question, understand, "now" if clock else "")
    return understand(answers[question])


def latitude() -> float:
    """The latitude, north positive."""
    return _setting(*LATITUDE)


def longitude() -> float:
    """The longitude, east positive."""
    return _setting(*LONGITUDE)


def zone() -> float:
    """The hours that the clock is ahead of UTC."""
    return _setting(*ZONE)


def instant_of(get_time: "Callable[[], list[float]]") -> Instant:
    """A clock time on the date, which is asked for first."""
    offset = zone()
    _setting(*DATE)
    hour, minute, second = get_time()
    year, month, day = _setting(*DATE)  # Midnight may have passed while the time was typed.
    return Instant(year, month, day, hour, minute, second, offset)


def now() -> Instant:
    """The date and time that were typed, or the clock's if that was "now"."""
    return instant_of(lambda: _setting(*TIME))


def midnight() -> Instant:
    """The start of the date."""
    return instant_of(lambda: [0, 0, 0])


def set_up() -> None:
    """Ask for everything, and show how it was understood."""
    for question, read in (LATITUDE, LONGITUDE, ZONE, DATE, TIME):
        _setting(question, read, True)
    show_degrees("Lat", latitude())
    show_degrees("Lon", longitude())
    show("UTC", "%d-%02d-%02d %02d:%02d" % now().to_gmtime()[:5])


SETUP = "Setup", set_up
