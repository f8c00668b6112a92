"""What the command line asks to have changed."""

import sys
from argparse import Namespace
from difflib import get_close_matches
from getpass import getpass

from skypoint import Instant
from skypoint.clock.zone import Zone
from skypoint_tools import arguments, output, size_limits
from skypoint_tools.commands.configure import keys
from skypoint_tools.commands.configure.settings_file import SettingsFile
from skypoint_tools.device.gadgets import Gadget, Settings, zone_of
from skypoint_tools.errors import UserError


class RequestedChanges:
    """Read in full before any board is touched, so that a slip disturbs nothing."""

    def __init__(self, args: Namespace) -> None:
        self._args = args
        self._typed = dict(_pair(word, number) for number, word in enumerate(args.changes, 1))
        self._site = arguments.site(args) if args.here or args.at else None
        self._zone_name = args.tz or (self._site and zone_of(self._site))
        if self._zone_name or args.here:
            self._zone_name = self._zone_name or "local"
            arguments.parse_zone(self._zone_name)
        if self._site and self._site.name:
            output.note(f"Place: {self._site}")
            for remark in self._site.other_meanings:
                output.note(remark)
        if args.time:
            self._instant(Zone(0))
        self._wifi = _wifi(args)

    def check_keys(self, gadget: Gadget) -> None:
        """Refuse a key that the gadget has not got. Those of Wi-Fi are left to its own check."""
        known = [*gadget.defaults(), *keys.flattened(gadget.defaults())]
        for key in [*self._typed, *self._wifi]:
            if key not in known and not (key.startswith("wifi.") and "wifi" in known):
                near = [name for name in known if key.startswith(name) and "." not in key]
                near += get_close_matches(key, known, 1)
                hint = f"did you mean {near[0]}?" if near else "`skypoint configure` lists them"
                raise UserError(f"{gadget.name} has no setting {key}: {hint}")

    def applied_to(self, file: SettingsFile) -> Settings:
        """What the file should hold: what it does, and the changes, which the gadget must pass."""
        gadget = file.gadget
        self.check_keys(gadget)
        changes = self._changes(file, keys.flattened(gadget.defaults()))
        if not changes:
            return file.stored
        try:
            return _checked_changes(gadget, file.stored, changes)
        except ValueError:
            pass
        try:
            # A key may be newer than the file's version, and `with_defaults` is of the latest.
            return _checked_changes(gadget, file.with_defaults(), changes)
        except ValueError as error:
            raise UserError(f"nothing was changed: {error}") from None

    def time(self, file: SettingsFile) -> Instant | None:
        """What to set the clock to, if that was asked."""
        if not (self._args.time or self._args.here):
            return None
        return self._instant(Zone(file.with_defaults().get("zone") or 0))

    def _instant(self, gadget_zone: Zone) -> Instant:
        zone = arguments.parse_zone(self._zone_name) if self._zone_name else gadget_zone
        observer = self._site.observer() if self._site else None
        return arguments.when(self._args, zone, observer)

    def _changes(self, file: SettingsFile, defaults: Settings) -> Settings:
        changes: Settings = dict.fromkeys(self._args.unset, keys.UNSET)
        for key in changes:
            if key not in defaults and keys.changed(file.stored, key, keys.UNSET) == file.stored:
                raise UserError(f"--unset: {file.gadget.file} has no {key}")
        if self._site:
            changes |= file.gadget.settings_for(self._site)
        if self._args.height is not None and "height_m" in defaults:
            changes["height_m"] = self._args.height
        lacks_zone = self._site and file.stored.get("zone") is None
        if "zone" in defaults and (self._zone_name or lacks_zone):
            changes["zone"] = arguments.posix_rule(arguments.parse_zone(self._zone_name or "local"))
        changes |= self._wifi
        for key, text in self._typed.items():
            changes[key] = keys.parsed(key, text, defaults.get(key))
        if "zone" in self._typed and isinstance(changes["zone"], str):
            changes["zone"] = arguments.posix_rule(arguments.parse_zone(changes["zone"], "zone"))
        return changes


def _pair(word: str, number: int) -> tuple[str, str]:
    key, equals, text = word.partition("=")
    if not (key and equals):
        # The word is not shown, as it may be the rest of a password.
        raise UserError(f"change {number} is not KEY=VALUE: put quotes round a value with spaces")
    return key.strip().lower(), text


def _checked_changes(gadget: Gadget, settings: Settings, changes: Settings) -> Settings:
    for key, value in changes.items():
        settings = keys.changed(settings, key, value)
    taken = keys.flattened(gadget.checked(settings))
    for key, value in changes.items():
        if isinstance(value, str) and key in taken:  # Stored as it was understood.
            settings = keys.changed(settings, key, taken[key])
    return settings


def _wifi(args: Namespace) -> Settings:
    if args.no_wifi:
        return {"wifi": keys.UNSET}
    name = args.host_wifi if args.join_wifi is None else args.join_wifi
    if name is None:
        return {}
    mode = "host" if args.join_wifi is None else "join"
    wifi = {"wifi.mode": mode, "wifi.ssid": name}
    if not any(word.startswith("wifi.password=") for word in args.changes):
        wifi["wifi.password"] = _password(name, is_new=mode == "host")
    return wifi


def _password(network: str, is_new: bool) -> str:
    if not sys.stdin.isatty():
        line = sys.stdin.readline(size_limits.PASSWORD.size + 1)
        size_limits.PASSWORD.check("standard input", len(line))
        return line.rstrip("\r\n")
    try:
        password = getpass(f"{'Choose a' if is_new else 'The'} password for {network}: ")
        if is_new and getpass("Once more: ") != password:
            raise UserError("nothing was changed: the two passwords differ")
    except EOFError:
        raise UserError("nothing was changed: no password was given") from None
    return password
