"""Time without `Instant`, which would take a third of the TI-84's heap."""

from field_questions import ask
from field_setup import DATE, TIME, ZONE

from skypoint.clock.calendar import day_number

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.clock.instant import Instant as Base
else:
    Base = object


class Moment(Base):
    """What the closed forms read of an `Instant`. Leaving out ΔT moves the Sun by 3″ today."""

    def __init__(self, days: int, fraction: float) -> None:
        self._from_j2000 = days, fraction

    def ut1(self) -> tuple[int, float]:
        return self._from_j2000

    tt = ut1

    def centuries(self) -> float:
        return sum(self._from_j2000) / 36525


def ask_ut() -> tuple[tuple[int, int, int], float]:
    """The date, and the hours of Universal Time from its start."""
    offset, day = ask(*ZONE), ask(*DATE)
    hour, minute, second = ask(*TIME)
    return day, hour + minute / 60 + second / 3600 - offset


def ask_moment() -> Moment:
    """The date and time."""
    day, hours = ask_ut()
    return Moment(day_number(*day), hours / 24 - 0.5)
