"""The LX200's latitude and longitude, which a client sets and reads one at a time."""

from skypoint._shared.checks import check_range
from skypoint.geometry.angles import wrap180
from skypoint.geometry.parsing import parse_angle, parse_latitude
from skypoint.mount._text import angle_text
from skypoint.mount.telescope import Telescope

_MINUTES_A_TURN = 360 * 60
_ALMOST_ONE = 0.99  # So that a change of one whole minute is taken, even in narrow floats.


class Lx200Site:
    """Gathers the two, in either order, and passes on only a whole place."""

    def __init__(self, telescope: Telescope) -> None:
        self._telescope = telescope
        self._lat = None  # type: float | None
        self._lon = None  # type: float | None

    def get(self, name: str) -> str:
        """The reply to Gt or Gg; zeros stand for a place that is not known."""
        lat, lon = self._telescope.place() or (0, 0)
        if name == "Gg":
            return "%03d*%02d" % divmod(round(-lon * 60) % _MINUTES_A_TURN, 60)
        minutes = round(lat * 60)
        return ("-" if minutes < 0 else "+") + "%02d*%02d" % divmod(abs(minutes), 60)

    def set(self, name: str, text: str) -> None:
        """Take St or Sg; `ValueError` if its text is wrong."""
        if name == "St":
            self._lat = parse_latitude(angle_text(text))
        else:
            west = parse_angle(angle_text(text))
            check_range("longitude", west, -360, 360)
            self._lon = wrap180(-west)
        lat, lon = self._telescope.place() or (None, None)
        lat, lon = _better(lat, self._lat), _better(lon, self._lon)
        if lat is not None and lon is not None:
            self._telescope.set_place(lat, lon)

    def end_setting(self) -> None:
        """The client has moved on: forget the pieces that are in use, which would go stale."""
        if self._telescope.place():
            self._lat = self._lon = None


def _better(known: float | None, sent: float | None) -> float | None:
    """What was sent, unless it is only what was known, cut to whole minutes."""
    if known is None or sent is None:
        return known if sent is None else sent
    is_whole_minutes = round(sent * 3600) % 60 == 0
    return known if is_whole_minutes and abs(wrap180(sent - known)) * 60 < _ALMOST_ONE else sent
