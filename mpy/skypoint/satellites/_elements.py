"""One set of mean elements, whichever format it came in."""

from skypoint._shared.exact import ONE, exact, is_whole

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable
    from skypoint.clock.instant import Instant

    Field = Callable[[str], str | None]  # From a keyword to its text.

# Alpha-5 puts a letter for 10 to 33 ten-thousands. It skips I and O, which look like digits.
_ALPHA_5 = "ABCDEFGHJKLMNPQRSTUVWXYZ"
_SGP4_TYPES = ("", "0", "2", "3")  # Published sets say 0; 2 and 3 are older marks for the model.


class Elements:
    """The orbit at an `epoch`, from texts under the keywords of an Orbit Mean-elements Message.

    The angles, in degrees, and `turns_a_day` are exact numbers. `drag` is B*, per Earth radius.
    """

    def __init__(self, epoch: "Instant", field: "Field") -> None:
        self.epoch = epoch
        self.turns_a_day = _number(field, "MEAN_MOTION", 0, 100)
        self.eccentricity = _number(field, "ECCENTRICITY", 0, 1) / ONE
        self.inclination = _number(field, "INCLINATION", 0, 180)
        self.node = _number(field, "RA_OF_ASC_NODE", -360, 360)
        self.perigee = _number(field, "ARG_OF_PERICENTER", -360, 360)
        self.anomaly = _number(field, "MEAN_ANOMALY", -360, 360)
        self.drag = _number(field, "BSTAR", -1000, 1000) / ONE
        theory = field("MEAN_ELEMENT_THEORY") or "SGP4"
        kind = field("EPHEMERIS_TYPE") or ""
        self.is_for_sgp4 = theory in ("SGP4", "SGP/SGP4") and kind in _SGP4_TYPES


def required(field: "Field", key: str) -> str:
    """The text under a keyword."""
    text = field(key)
    if not text:
        raise ValueError("%s is missing" % key)
    return text


def _number(field: "Field", key: str, low: int, high: int) -> int:
    value = exact(key, required(field, key))
    if not low * ONE <= value <= high * ONE:
        raise ValueError("%s must be from %d to %d, not %s" % (key, low, high, field(key)))
    return value


def catalogue_number(text: str) -> int | None:
    """The number written in digits or in Alpha-5, or `None` if the text is neither."""
    if is_whole(text):
        return int(text, 10)
    if len(text) == 5 and text[0] in _ALPHA_5 and is_whole(text[1:]):
        return (10 + _ALPHA_5.index(text[0])) * 10000 + int(text[1:], 10)
    return None


class SatelliteRecord:
    """A satellite's place in a file. Only its name and number are read until it is wanted."""

    def __init__(self, line_number: int, name: str, number: str) -> None:
        self.line_number, self.name, self.number = line_number, name, catalogue_number(number)

    def elements(self) -> Elements:
        """Its elements, or a `ValueError` that names the line and the fault."""
        raise NotImplementedError

    def label(self) -> str:
        return ("%s %s" % (self.number, self.name)).strip()

    def newer_of(self, other: "SatelliteRecord") -> "SatelliteRecord | None":
        """The one with the later epoch, or None if they are of different satellites."""
        if self.number != other.number or not (self.number or self.name == other.name):
            return None
        return other if self.elements().epoch < other.elements().epoch else self
