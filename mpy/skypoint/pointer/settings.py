"""The sky pointer's settings and alignment, as stored: what they may hold, and their defaults.

Every later release opens a file of every earlier version. So a default here never changes, and a
new key, or a new meaning for an old one, takes a new version and a step that upgrades to it.
"""

from skypoint._gadget.setting_rules import (
    Angle,
    Choice,
    Flag,
    Group,
    ListOf,
    Number,
    Rule,
    Text,
    Whole,
    check_whole_place,
    read_with,
)
from skypoint._shared.checks import check_range
from skypoint.geometry.parsing import parse_angle, parse_latitude, parse_longitude
from skypoint.mount.alignment import Alignment
from skypoint.pointer._axis_settings import LAST_PIN, axis_rules, check_axis
from skypoint.pointer._limits import MOST_STARS, zoned_time
from skypoint.pointer._stored import names_a_file, upgraded
from skypoint.sky.lookup import find

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any


def checked_settings(stored: "dict[str, Any]") -> "dict[str, Any]":
    """A full copy of stored settings, of the latest version and with defaults filled in.

    A number may be written as text, such as `"51.48"` or `"51°28'N"`. A `ValueError` names what
    is wrong. An unknown key is refused, as a misspelt limit must not pass for the default.
    """
    settings = _rules().read("", upgraded(stored))
    check_whole_place(settings)
    if settings["target"] is not None and not names_a_file(settings):
        read_with(find, "target", settings["target"])
    if settings["wifi"] is not None:
        # Imported here, to save its heap on a board with no Wi-Fi.
        from skypoint.pointer._wifi_settings import checked_wifi

        settings["wifi"] = checked_wifi(settings["wifi"])
    for name in ("turn", "tilt"):
        check_axis(name, settings[name])
    _check_pins(settings)
    _check_stars(settings)
    return settings


def _rules() -> Group:
    """Made when needed, or they would take heap for good."""
    return Group(
        {
            "version": Rule(),
            "lat": Number(None, -90, 90, parse_latitude),
            "lon": Number(None, -180, 360, parse_longitude),
            "height_m": Number(0, -500, 9000),
            "pressure_hpa": Number(1010, 0, 1200),
            "temperature_c": Number(10, -100, 70),
            "start_time": Text(None, zoned_time),
            "rtc_utc_offset": Number(None, -14, 14, parse_angle),  # So that +05:30 is read.
            "gps_rx_pin": Whole(None, 1, LAST_PIN),
            "gps_baud": Whole(9600, 1200, 115200),
            "target": Text(),
            "satellites_file": Text(),
            "small_bodies_file": Text(),
            "min_altitude": Angle(0, -90, 90),
            "allow_sun": Flag(False),
            "sun_radius": Angle(15, 1, 60),
            "lx200_frame": Choice("date", "j2000"),
            "wifi": Rule(),
            "mount": Choice("altaz", "equatorial"),
            "magnetic_home": Flag(False),
            "confirm_home": Flag(True),
            "parked": Flag(True),
            "star_tolerance": Angle(1, 0.01, 10),
            "stars": ListOf(Rule()),
            "star_names": ListOf(Text()),
            "turn": axis_rules([2, 3, 4, 5], -270, 270),
            "tilt": axis_rules([6, 7, 8, 9], -15, 90),
        }
    )


def _check_pins(settings: "dict[str, Any]") -> None:
    rx_pin = settings["gps_rx_pin"]
    pins = [] if rx_pin is None else [rx_pin - 1, rx_pin]  # A UART takes its transmit pin too.
    for name in ("turn", "tilt"):
        axis = settings[name]
        for key, pin in [("pins", pin) for pin in axis["pins"]] + [
            ("switch_pin", axis["switch_pin"])
        ]:
            if pin in pins:
                raise ValueError("%s.%s: pin %d has two jobs" % (name, key, pin))
            pins += [] if pin is None else [pin]


def _check_stars(settings: "dict[str, Any]") -> None:
    stars, tolerance = settings["stars"], settings["star_tolerance"]
    check_range("number of stars", len(stars), 0, MOST_STARS)
    for star in stars:
        if type(star) not in (list, tuple):
            raise ValueError("each of stars must be [alt, az, tilt, turn], not %r" % (star,))
    read_with(lambda each: Alignment(each, None, tolerance, fit_mount=True), "stars", stars)
    if len(settings["star_names"]) != len(stars):  # As in version 1, or after an edit of stars.
        settings["star_names"] = [""] * len(stars)
