"""Nested settings by dotted keys such as `turn.speed`, and their values as text."""

import json
import re
from collections.abc import Iterator
from typing import Any

from skypoint_tools.device.gadgets import Settings

UNSET = object()
"""The value that takes a key out of the file."""

_HIDDEN = "(hidden)"
# Any other key of Wi-Fi may be a misspelt password.
_OPEN_WIFI_KEYS = ("wifi.mode", "wifi.ssid", "wifi.port", "wifi.country")
_WORDS = {"true": True, "false": False, "null": None, "none": None}


def flattened(settings: Settings, prefix: str = "") -> Settings:
    flat = {}
    for key, value in sorted(settings.items()):
        is_nested = isinstance(value, dict) and value
        flat |= flattened(value, f"{prefix}{key}.") if is_nested else {prefix + key: value}
    return flat


def changed(settings: Settings, key: str, value: Any) -> Settings:
    """A copy with one value put in, or taken out."""
    first, dot, rest = key.partition(".")
    if dot:
        inner = settings.get(first)
        if not isinstance(inner, dict) and value is UNSET:
            return settings
        value = changed(inner if isinstance(inner, dict) else {}, rest, value)
    others = {name: kept for name, kept in settings.items() if name != first}
    return others if value is UNSET else others | {first: value}


def parsed(key: str, text: str, default: Any) -> Any:
    """A value as typed: JSON, or else text. A list needs no brackets."""
    if key in ("wifi.ssid", "wifi.password"):
        return text  # It may be all digits.
    text = text.strip()
    if text.lower() in _WORDS:
        return _WORDS[text.lower()]
    needs_brackets = isinstance(default, list) and not text.startswith("[")
    try:
        return json.loads(f"[{text}]" if needs_brackets else text)
    except ValueError:
        return text


def without_secrets(settings: Settings, prefix: str = "") -> Settings:
    def shown(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return without_secrets(value, f"{key}.")
        return _HIDDEN if value and _is_secret(key) else value

    return {key: shown(prefix + key, value) for key, value in settings.items()}


def listing(settings: Settings) -> Iterator[list[str]]:
    for key, value in flattened(settings).items():
        yield [key, _text(key, value)]


def differences(before: Settings, after: Settings) -> Iterator[list[str]]:
    old, new = flattened(before), flattened(after)
    for key in sorted(old | new):
        if old.get(key) != new.get(key):
            yield [key, _text(key, old.get(key)), _text(key, new.get(key))]


def _text(key: str, value: Any) -> str:
    if value and _is_secret(key):
        return _HIDDEN
    if value and isinstance(value, list) and isinstance(value[0], list):
        return "\n".join(map(json.dumps, value))
    return json.dumps(value, ensure_ascii=False)


def _is_secret(key: str) -> bool:
    return key not in _OPEN_WIFI_KEYS and bool(re.search("wi-?fi|pass", key, re.IGNORECASE))
