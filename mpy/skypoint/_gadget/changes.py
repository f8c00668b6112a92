"""The changes to a gadget's settings that are yet to be saved."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any


class Changes:
    """Makes each change both to the settings in force and to those `written` by the user.

    So a save leaves every other value as it was spelled, and adds no defaults.
    """

    def __init__(self, written: "dict[str, Any]", settings: "dict[str, Any]") -> None:
        self.written = written
        self.are_unsaved = False
        self._settings = settings

    def set(self, values: "dict[str, Any]") -> None:
        """Make all of these changes or, if the heap is full, none."""
        keys = [key for key in values if values[key] != self._settings[key]]
        for key in keys:  # Only a new key takes heap, and with the old value it means no change.
            self.written.setdefault(key, self._settings[key])
        for key in keys:
            self.written[key] = self._settings[key] = values[key]
            self.are_unsaved = True
