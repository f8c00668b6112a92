"""The two gadgets' settings on the host, read, checked and written by the gadgets' own code."""

import json
import re
from importlib import import_module
from pathlib import Path
from typing import Any, NamedTuple

from skypoint_tools import arguments
from skypoint_tools.errors import UserError
from skypoint_tools.firmware_modules import firmware_module
from skypoint_tools.paths import EXAMPLES

Settings = dict[str, Any]

_SURROGATE_PAIR = re.compile(r"\\ud[89ab][0-9a-f]{2}\\ud[c-f][0-9a-f]{2}")


class Gadget(NamedTuple):
    """An example with a settings file. `checker` is the module with its `checked_settings`."""

    name: str
    checker: str

    @property
    def file(self) -> str:
        return f"{self.name}.json"

    def checked(self, stored: Settings) -> Settings:
        """The settings in full, as the gadget would take them, or its `ValueError`."""
        return import_module(self.checker).checked_settings(stored)

    def fresh(self) -> Settings:
        """What a new gadget's file holds."""
        shipped = EXAMPLES / self.name / self.file
        if shipped.exists():
            return decoded(shipped.read_bytes())
        return {"version": import_module(self.checker).checked_settings(None)["version"]}

    def defaults(self) -> Settings:
        return self.checked(self.fresh())

    def settings_for(self, site: arguments.Site) -> Settings:
        """The keys that put the gadget at a site."""
        place = {"lat": round(site.lat, 5), "lon": round(site.lon, 5)}
        if site.height_m and "height_m" in self.defaults():
            place["height_m"] = round(site.height_m)
        return place


POINTER = Gadget("sky_pointer", "skypoint.pointer.settings")
ALMANAC = Gadget("pocket_almanac", "skypoint.pocket._settings")
GADGETS = {gadget.name: gadget for gadget in (POINTER, ALMANAC)}


def decoded(data: bytes) -> Settings:
    return firmware_module("common", "edited_json").decode(data)


def encoded(settings: Settings, old: bytes | None = None) -> bytes:
    """A file's bytes, with an old file's comments, and its spelling of what has not changed."""
    data = firmware_module("common", "edited_json").encode(settings, old or b"{}\n")
    text = data.decode(errors="surrogateescape")  # A comment may be in any encoding.
    # MicroPython would read an emoji in a network's name as two broken halves.
    text = _SURROGATE_PAIR.sub(lambda pair: json.loads(f'"{pair[0]}"'), text)
    return text.encode(errors="surrogateescape")


def zone_of(site: arguments.Site) -> str | None:
    """The zone that comes with a city or a remembered site, if any does."""
    return site.city_tz or (None if site.tz == "UTC" else site.tz)


def flash_folder(text: str) -> Path:
    """The folder that --flash names, made if need be."""
    folder = Path(text).expanduser()
    if folder.exists() and not folder.is_dir():
        raise UserError(f"--flash {folder} is a file: name a folder")
    folder.mkdir(parents=True, exist_ok=True)
    return folder
