"""Where the planets and the solar system's barycentre are, from the Sun's centre.

A position is (lon, lat, distance_au), as `skypoint.frames.origin` takes it. It is geometric, with
no light-time or aberration. `axes` is "ecliptic" or "equatorial" for those of date, with the true
equinox as in `look`, or "icrs".
"""

from skypoint.bodies._planet_tables import planet_tables
from skypoint.bodies._scene import Scene, scene_at
from skypoint.bodies._series import ecliptic_place
from skypoint.bodies.data._earth import TABLE as EARTH
from skypoint.clock.instant import Instant
from skypoint.frames.origin import to_spherical
from skypoint.geometry.rotations import rotate, rotation_x, transpose
from skypoint.geometry.vectors import Vector, add, scale

# The Sun's mass over each planet's, its moons included (DE423).
_MASS_RATIOS = {
    "mercury": 6023662,
    "venus": 408523.7,
    "earth": 328900.6,
    "mars": 3098704,
    "jupiter": 1047.3486,
    "saturn": 3497.902,
    "uranus": 22902.98,
    "neptune": 19412.24,
}
# A planet pulls the barycentre less the lighter it is, so its place may be the rougher. At this
# tolerance for each unit of its mass ratio, a planet 1 au from the Sun adds 15 m of error.
_ARCSEC_A_MASS_RATIO = 2e-5


def heliocentric(name: str, t: Instant, axes: str = "ecliptic") -> tuple[float, float, float]:
    """The position of the Earth or another planet, by name in any letter case, in 1900–2100.

    It is within 1.5″ of JPL's with 32-bit floats, and 1 part in 150 000 in distance.
    """
    key = str(name).strip().lower()
    if key not in _MASS_RATIOS:
        raise ValueError("name must be a planet from Mercury to Neptune, not %r" % (name,))
    scene = scene_at(t)
    return _on_axes(_position(key, scene, 0), scene, axes)


def barycentre(t: Instant, axes: str = "ecliptic") -> tuple[float, float, float]:
    """The position of the solar system's centre of mass, within 100 km of JPL's, in 1900–2100.

    It loads the tables of all eight planets. Most of the error is Pluto, which it leaves out.
    """
    scene = scene_at(t)
    moment, mass = (0.0, 0.0, 0.0), 1.0
    for name, ratio in _MASS_RATIOS.items():
        moment = add(moment, _position(name, scene, ratio * _ARCSEC_A_MASS_RATIO), 1 / ratio)
        mass += 1 / ratio
    return _on_axes(scale(moment, 1 / mass), scene, axes)


def _position(name: str, scene: Scene, tolerance_arcsec: float) -> Vector:
    table = EARTH if name == "earth" else planet_tables(name)[0]
    return scene.to_equator(*ecliptic_place(table, scene, tolerance_arcsec))


def _on_axes(position: Vector, scene: Scene, axes: str) -> tuple[float, float, float]:
    if axes == "ecliptic":
        position = rotate(rotation_x(scene.obliquity), position)
    elif axes == "icrs":
        position = rotate(transpose(scene.from_icrs()), position)
    elif axes != "equatorial":
        raise ValueError("axes must be 'ecliptic', 'equatorial' or 'icrs', not %r" % (axes,))
    return to_spherical(position)
