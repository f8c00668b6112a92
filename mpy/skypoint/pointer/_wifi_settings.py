"""The Wi-Fi part of a gadget's settings. No message quotes a value, as any may be the password."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any

_DEFAULTS = {"mode": "join", "ssid": None, "password": "", "port": 4030, "country": None}
_LONGEST_SSID = 32
_SHORTEST_PASSWORD, _LONGEST_PASSWORD = 8, 63  # As WPA2 has them.
_LAST_PORT = 65535


def checked_wifi(stored: "Any") -> "dict[str, Any]":
    """A full copy of the `wifi` object, with defaults. A `ValueError` names what is wrong."""
    if type(stored) is not dict:
        raise ValueError("wifi must be an object, or null")
    wifi = _DEFAULTS.copy()  # type: dict[str, Any]
    wifi.update(stored)  # pyright: ignore[reportUnknownArgumentType]
    if len(wifi) > len(_DEFAULTS):
        raise ValueError("wifi may hold only " + ", ".join(sorted(_DEFAULTS)))
    wifi["mode"] = str(wifi["mode"]).strip().lower()
    if wifi["mode"] not in ("join", "host"):
        raise ValueError("wifi.mode must be join or host")
    ssid, port, country = wifi["ssid"], wifi["port"], wifi["country"]
    if not (isinstance(ssid, str) and 0 < len(bytes(ssid, "utf-8")) <= _LONGEST_SSID):
        raise ValueError("wifi.ssid must be the network's name, of up to %d bytes" % _LONGEST_SSID)
    joins_open_network = wifi["mode"] == "join" and wifi["password"] == ""
    if not (joins_open_network or _is_passphrase(wifi["password"])):
        lengths = _SHORTEST_PASSWORD, _LONGEST_PASSWORD
        raise ValueError("wifi.password must be text of %d to %d ASCII characters" % lengths)
    if not (type(port) is int and 0 < port <= _LAST_PORT):
        raise ValueError("wifi.port must be a whole number from 1 to %d" % _LAST_PORT)
    if country is not None and not _is_country_code(country):
        raise ValueError("wifi.country must be two capitals, such as GB")
    return wifi


def _is_passphrase(text: object) -> bool:
    if not (isinstance(text, str) and _SHORTEST_PASSWORD <= len(text) <= _LONGEST_PASSWORD):
        return False
    return all([" " <= character <= "~" for character in text])


def _is_country_code(text: object) -> bool:
    return isinstance(text, str) and len(text) == 2 and text.isalpha() and text.isupper()
