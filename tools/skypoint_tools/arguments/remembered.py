"""The file of remembered sites, `sites.json` in the user's config folder.

A save replaces the file whole and under a lock, and keeps its comments and the keys that it does
not know. A file that cannot be read is never written.
"""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from types import ModuleType
from typing import Any

from skypoint_tools import size_limits
from skypoint_tools.arguments.files import read_text
from skypoint_tools.errors import UserError
from skypoint_tools.firmware_modules import firmware_module
from skypoint_tools.output.files import replace_whole

VERSION = 1
_RANGES = {"lat": (-90, 90), "lon": (-180, 360), "height_m": (-12000, 100000)}


class Sites:
    """The file's content. Each of `entries` has `lat`, `lon`, `height_m` and `tz`.

    `edited` is the file's text if that is more than plain JSON, as it is with a comment.
    """

    def __init__(self, stored: dict[str, Any], edited: bytes | None = None) -> None:
        self.stored, self._edited = stored, edited
        self.entries: dict[str, dict[str, Any]] = stored["sites"]
        self.default: str | None = stored.get("default")

    def find(self, name: str) -> str | None:
        """A site's name as it is kept, from that name in any letter case."""
        wanted = name.strip().casefold()
        return next((kept for kept in self.entries if kept.casefold() == wanted), None)

    def encoded(self) -> bytes:
        """The file's new bytes."""
        stored = self.stored | {"default": self.default}
        if self._edited is not None:
            return _edited_json().encode(stored, self._edited)
        return f"{json.dumps(stored, indent=2, ensure_ascii=False)}\n".encode()


def path() -> Path:
    if folder := os.environ.get("SKYPOINT_CONFIG_DIR"):
        return Path(folder) / "sites.json"
    from platformdirs import user_config_path  # Not loaded for a place typed as numbers.

    return user_config_path("skypoint", appauthor=False) / "sites.json"


def load() -> Sites:
    if not path().exists():
        return Sites({"version": VERSION, "default": None, "sites": {}})
    try:
        text = read_text(path(), size_limits.SITES)
    except size_limits.TooLarge:
        raise
    except UserError:
        raise damaged("it is not text") from None
    try:
        stored, edited = json.loads(text, object_pairs_hook=_without_repeats), None
    except (ValueError, RecursionError):
        edited = text.encode()
        try:
            stored = _edited_json().decode(edited)
        except ValueError as error:
            raise damaged(str(error)) from None
    _check(stored)
    return Sites(stored, edited)


@contextmanager
def editing() -> Iterator[Sites]:
    """The sites, saved at the end of the block unless it fails."""
    from filelock import FileLock  # Slow to load, and only a save needs it.

    path().parent.mkdir(parents=True, exist_ok=True)
    with FileLock(path().with_suffix(".lock")):
        sites = load()
        yield sites
        replace_whole(path(), sites.encoded())


def damaged(cause: str) -> UserError:
    return UserError(f"{path()} is damaged: {cause}; mend it, or delete it to forget every site")


def _edited_json() -> ModuleType:
    """The gadgets' reader and writer of settings, which allows comments and keeps them."""
    return firmware_module("common", "edited_json")


def _unquoted(value: Any) -> Any:
    """The number in text such as `"34.2"`. Any other value is left as it is."""
    if isinstance(value, str):
        for kind in int, float:
            with suppress(ValueError):
                return kind(value.replace("\N{MINUS SIGN}", "-"))
    return value


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    keys = [key for key, _ in pairs]
    for key in keys:
        if keys.count(key) > 1:
            raise damaged(f"{key!r} is given twice")
    return dict(pairs)


def _check(stored: Any) -> None:
    """Refuse what is not a file of sites, and turn its quoted numbers into plain ones."""
    version = _unquoted(stored.get("version")) if isinstance(stored, dict) else None
    if isinstance(version, int) and version > VERSION:
        raise UserError(f"{path()} is of version {version}: it needs a newer skypoint")
    if version != VERSION:
        raise damaged(f'it needs "version": {VERSION}')
    stored["version"] = VERSION
    if not isinstance(stored.get("sites"), dict):
        raise damaged('it needs "sites": {...}')
    for name, entry in stored["sites"].items():
        if not isinstance(entry, dict) or not isinstance(entry.get("tz"), str):
            raise damaged(f'{name!r} needs a "tz" in quotes')
        for key, (low, high) in _RANGES.items():
            entry[key] = _unquoted(entry.get(key))
            if type(entry[key]) not in (int, float) or not low <= entry[key] <= high:
                raise damaged(f'{name!r} needs a "{key}" that is a number from {low} to {high}')
    if stored.get("default") not in [None, *stored["sites"]]:
        raise damaged(f"the default, {stored['default']!r}, is not one of its sites")
