"""The programs that the field calculator comes as on each model: as much as its heap holds."""

from typing import NamedTuple

from skypoint.navigation.nautical_almanac import NAVIGATIONAL_STARS
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.calculator import Bundle, bundle

FOLDER = EXAMPLES / "field_calculator"

_SOLAR_SYSTEM = "sun", "moon", "planets"
_STARS = (
    *("sirius", "canopus", "arcturus", "vega", "capella", "rigel", "procyon", "achernar"),
    *("betelgeuse", "altair", "aldebaran", "antares", "spica", "polaris"),
)
_NAVIGATORS_STARS = *NAVIGATIONAL_STARS, "polaris"
_NAVIGATORS_PLANETS = "venus", "mars", "jupiter", "saturn"
_ALWAYS_UNUSED = "__repr__", "__hash__"
_BUT_LESS_THAN = "__le__", "__gt__", "__ge__", "__eq__"
_COMPARISONS = "__lt__", *_BUT_LESS_THAN
# A fix compares instants only by `max`.
_UNUSED_IN_A_FIX = "__le__", "__ge__", "__eq__"
_TI84_SCRIPTS = (
    *("sunpos", "starpos", "sunrise", "horizon", "convert", "precess", "apparent"),
    *("between", "triangle", "sidereal", "noonfix", "sundisc", "sunsight"),
)


class Program(NamedTuple):
    """A script in `FOLDER`, the bodies that it knows by name, and how far its series are cut."""

    script: str
    bodies: tuple[str, ...] = ()
    tolerance_arcsec: float = 0
    # Special methods that it never calls, where it needs their room.
    unused: tuple[str, ...] = ()

    @property
    def name(self) -> str:
        return (FOLDER / self.script).stem

    def bundle_for(self, model: str) -> Bundle:
        script, unused = FOLDER / self.script, _ALWAYS_UNUSED + self.unused
        # The Prime has heap enough, and its program is started again from the shell.
        is_closed_world = model != "prime"
        return bundle(
            script, model, self.bodies, self.tolerance_arcsec, [FOLDER], unused, is_closed_world
        )


PROGRAMS = {
    "prime": [Program("parts/field.py", ("all",))],
    "casio": [
        Program("parts/sky.py", _SOLAR_SYSTEM + _STARS, 4),
        Program("parts/more.py"),
        Program("parts/where.py", ("all",), 4),
        Program("parts/navigate.py", ("sun", "moon", *_NAVIGATORS_PLANETS, *_NAVIGATORS_STARS), 2),
        Program("parts/eclipse.py"),
    ],
    "numworks": [
        Program("parts/where.py", _SOLAR_SYSTEM + _STARS, 20, _COMPARISONS),
        Program("parts/rising.py", _SOLAR_SYSTEM, 60, _BUT_LESS_THAN),
        Program("parts/angles.py", _SOLAR_SYSTEM, 30, _COMPARISONS),
        Program("parts/tools.py"),
        Program("parts/discs.py"),
        Program("parts/navigate.py", ("sun", "moon", *_NAVIGATORS_STARS), 3, _UNUSED_IN_A_FIX),
        Program("parts/navsolar.py", ("sun", *_NAVIGATORS_PLANETS), 6, _UNUSED_IN_A_FIX),
        Program("parts/eclipse.py", (), 1),
    ],
    "ti84": [Program(f"ti84/{name}.py") for name in _TI84_SCRIPTS],
}
