"""The programs that the field calculator comes as on each model: as much as its heap holds."""

from typing import NamedTuple

from skypoint_tools.bundling import Bundle, bundle
from skypoint_tools.paths import EXAMPLES

FOLDER = EXAMPLES / "field_calculator"

_SOLAR_SYSTEM = "sun", "moon", "planets"
_STARS = (
    *("sirius", "canopus", "arcturus", "vega", "capella", "rigel", "procyon", "achernar"),
    *("betelgeuse", "altair", "aldebaran", "antares", "spica", "polaris"),
)
_TI84_SCRIPTS = (
    *("sunpos", "starpos", "sunrise", "horizon", "convert", "precess", "apparent"),
    *("between", "triangle", "sidereal", "noonfix", "sundisc"),
)


class Program(NamedTuple):
    """A script in `FOLDER`, the bodies that it knows by name, and how far its series are cut."""

    script: str
    bodies: tuple[str, ...] = ()
    tolerance_arcsec: float = 0

    @property
    def name(self) -> str:
        return (FOLDER / self.script).stem

    def bundle_for(self, model: str) -> Bundle:
        script, unused = FOLDER / self.script, ("__repr__", "__hash__")
        return bundle(script, model, self.bodies, self.tolerance_arcsec, [FOLDER], unused)


PROGRAMS = {
    "prime": [Program("parts/field.py", ("all",))],
    "casio": [
        Program("parts/sky.py", _SOLAR_SYSTEM + _STARS, 4),
        Program("parts/more.py"),
        Program("parts/where.py", ("all",), 4),
    ],
    "numworks": [
        Program("parts/where.py", _SOLAR_SYSTEM, 60),
        Program("parts/stars.py", _STARS, 4),
        Program("parts/rising.py", ("sun", "moon"), 60),
        Program("parts/planets.py", ("sun", "mercury", "venus", "mars"), 60),
        Program("parts/giants.py", ("sun", "jupiter", "saturn", "uranus", "neptune"), 60),
        Program("parts/angles.py", _SOLAR_SYSTEM, 120),
        Program("ti84/triangle.py"),
        Program("parts/tools.py"),
        Program("parts/noon.py"),
        Program("parts/discs.py"),
    ],
    "ti84": [Program(f"ti84/{name}.py") for name in _TI84_SCRIPTS],
}
