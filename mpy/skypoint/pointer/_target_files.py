"""Targets that the user keeps in files on the board. It is loaded only if the settings name one."""

from skypoint._gadget.element_files import find_in_file
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import find_in_catalogue
from skypoint.sky.lookup import PLANETS, find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._gadget.element_files import Finder, OpenFile
    from skypoint._typing import Any


class TargetFiles:
    """`troubles` says why any file that the settings name cannot be used."""

    def __init__(self, settings: "dict[str, Any]", open_file: "OpenFile | None") -> None:
        self.troubles = []  # type: list[str]
        self._files = []  # type: list[tuple[OpenFile, str, Finder]]
        for part in ("satellites", "small_bodies"):
            path = settings[part + "_file"]
            if path is None:
                continue
            if open_file is None:
                self.troubles.append("%s: this main.py gives the pointer no open_file" % path)
                continue
            try:
                self._files.append((open_file, path, _finder(part)))
            except ImportError:
                advice = "%s needs a part that is not installed: skypoint deploy --parts %s"
                self.troubles.append(advice % (path, part))

    def find(self, name: str) -> Body:
        """The first body of that name; the `ValueError` says what came of looking in each place.

        The files come before the atlas, which is costly to load, and has a star called Atlas.
        """
        is_built_in = name.lower() in ("sun", "moon") + PLANETS or find_in_catalogue(name)
        reasons = list(self.troubles)
        for open_file, path, finder in [] if is_built_in else self._files:
            try:
                return find_in_file(open_file, path, finder, name)
            except ValueError as error:
                reasons.append(str(error))
        try:
            return find(name)
        except ValueError as error:
            raise ValueError("; ".join([str(error)] + reasons))


def _finder(part: str) -> "Finder":
    # Imported here, as each is an optional part, which takes heap only if a file is named.
    if part == "satellites":
        from skypoint.satellites.satellite import Satellite

        return Satellite.find
    from skypoint.small_bodies.small_body import SmallBody

    return SmallBody.find
