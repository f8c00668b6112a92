"""The versions of the pointer's settings file."""

from skypoint._gadget.setting_rules import checked_version

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

_VERSION = 2


def upgraded(stored: "dict[str, Any]") -> "dict[str, Any]":
    """A shallow copy that means the same in the latest version."""
    version, latest = checked_version(stored, _VERSION), stored.copy()
    if version == 1:  # It took every start to be at home.
        latest["confirm_home"] = stored.get("confirm_home", False)
    latest["version"] = _VERSION
    return latest


def names_a_file(settings: "dict[str, Any]") -> bool:
    """Whether there are more targets than those built in."""
    return (settings["satellites_file"], settings["small_bodies_file"]) != (None, None)
