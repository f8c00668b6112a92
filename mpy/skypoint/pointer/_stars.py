"""The pointer's alignment stars and their names: adding, dropping, and saying which is wrong."""

from skypoint._gadget.changes import Changes
from skypoint._shared.checks import check_whole
from skypoint._shared.constants import LEAST_SPREAD
from skypoint.geometry.vectors import separation
from skypoint.mount._blame import WrongStar
from skypoint.pointer._limits import MOST_STARS
from skypoint.pointer._view import MountView

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

    Named = tuple[list[float], str]  # [alt, az, tilt, turn], and a name or empty text.


class Stars:
    """Keeps them in the settings. `add` and `drop` align the view anew, or change nothing."""

    def __init__(self, settings: "dict[str, Any]", changes: Changes) -> None:
        self._settings, self._changes = settings, changes
        # The last star refused. It may have been right, and with the next can show which is not.
        self._last_refused = None  # type: Named | None

    def add(self, view: MountView, star: list[float], name: str) -> None:
        """A star replaces any near it, or else the oldest."""
        stored, new = self._stored(), (star, name)
        stars = [each for each in stored if _are_apart(each, new)][1 - MOST_STARS :] + [new]
        try:
            alignment = view.fit([star for star, _ in stars])
            self._store(stars)
            view.align(alignment)
            return
        except WrongStar as error:
            refusal = _blame(stars[error.index], stored)
        except ValueError as error:
            outlier = self._outlier_given_last_refused(view, stars)
            refusal = _blame(outlier, stored) if outlier else str(error)
        self._last_refused = new
        raise ValueError(refusal)

    def drop(self, view: MountView, number: int) -> None:
        """Stars are counted from 1."""
        stars = self._stored()
        if not stars:
            raise ValueError("there are no alignment stars")
        stars.pop(check_whole("the star's number", number, 1, len(stars)) - 1)
        alignment = view.fit([star for star, _ in stars])
        self._store(stars)
        view.align(alignment)

    def clear(self) -> None:
        self._store([])

    def _stored(self) -> "list[Named]":
        return list(zip(self._settings["stars"], self._settings["star_names"]))

    def _store(self, stars: "list[Named]") -> None:
        names = [name for _, name in stars]
        self._changes.set({"stars": [star for star, _ in stars], "star_names": names})
        self._last_refused = None

    def _outlier_given_last_refused(self, view: MountView, stars: "list[Named]") -> "Named | None":
        if not self._last_refused or not _are_apart(self._last_refused, stars[-1]):
            return None
        try:
            view.fit([star for star, _ in stars + [self._last_refused]])
        except ValueError as error:
            if isinstance(error, WrongStar) and error.index < len(stars):
                return stars[error.index]
        return None


def _are_apart(a: "Named", b: "Named") -> bool:
    return separation(a[0][1], a[0][0], b[0][1], b[0][0]) > LEAST_SPREAD


def _blame(outlier: "Named", stored: "list[Named]") -> str:
    words, name = "%s disagrees with the others: is it misidentified?", outlier[1]
    if outlier not in stored:
        return words % (name or "this star")
    number = stored.index(outlier) + 1
    label = "star %d (%s)" % (number, name) if name else "star %d" % number
    return words % label + " To drop it, type unalign %d" % number
