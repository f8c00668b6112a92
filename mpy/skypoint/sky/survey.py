"""Questions about the whole sky: what is up, and what is that?"""

from skypoint._shared.checks import check_finite, check_range
from skypoint.bodies._magnitude import visual_magnitude
from skypoint.bodies._scene import scene_at
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import objects_within
from skypoint.bodies.moon import Moon
from skypoint.bodies.planets import Planet
from skypoint.bodies.sun import Sun
from skypoint.clock.instant import Instant
from skypoint.frames.horizon import horizon_to_equatorial
from skypoint.geometry.rotations import rotate, transpose
from skypoint.geometry.vectors import (
    Vector,
    angle_between,
    lon_lat,
    scale,
    separation,
    subtract,
    unit,
)
from skypoint.sky.lookup import PLANETS
from skypoint.sky.observer import Observer, Sighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Iterator

# More degrees than refraction and proper motion together move a star from its catalogue place.
_MARGIN = 2
# A circle of this many degrees holds two objects on average.
_FIRST_RADIUS = 8
_ROUGH_ARCSEC = 600
_BEYOND_THE_MOON_AU = 0.01
# A limit of magnitude that leaves out nothing of the first catalogue.
_EVERYTHING = 30
# These never get brighter, so a search for what the eye can see need not load their tables.
_BRIGHTEST = {"uranus": 5.2, "neptune": 7.5}


def whats_up(
    observer: Observer,
    t: Instant,
    faintest: float = _EVERYTHING,
    lowest: float = 0,
    tolerance_arcsec: float = 0,
    *,
    extended: bool | None = None,
) -> "Iterator[tuple[Body, float, Sighting]]":
    """Yield (body, magnitude, sighting) for everything that is up, brightest first.

    It covers the Sun, the Moon, the planets and the catalogue, down to the magnitude `faintest`.
    `extended=True` adds the second catalogue, and is an `ImportError` if the part `atlas` is not
    installed. `extended=False` keeps to the first. With neither, the second is added if it is
    installed and `faintest` is above 3.5 and below 30.

    Up means a refracted centre at the altitude `lowest` or above, by day as by night. Stars are
    unpacked one at a time, so stop early to save the rest. The tolerance is that of `look`.
    """
    check_range("lowest", lowest, -90, 90)
    ra, dec = _catalogue_place(observer, 90, 0, t, tolerance_arcsec)
    stars = objects_within(ra, dec, min(90 - lowest + _MARGIN, 180), faintest, extended=extended)
    looks = [(body, observer.look(body, t, tolerance_arcsec)) for body in _candidates(faintest)]
    sun = _rough_position(t, *looks[0])
    solar_system = [
        (body, _magnitude(body, t, _rough_position(t, body, seen), sun), seen)
        for body, seen in looks
        if seen.alt >= lowest
    ]
    solar_system.sort(key=lambda entry: entry[1])

    def merged() -> "Iterator[tuple[Body, float, Sighting]]":
        for star in stars:
            magnitude = star.magnitude or 0.0
            while solar_system and solar_system[0][1] <= magnitude:
                yield solar_system.pop(0)
            sighting = observer.look(star, t, tolerance_arcsec)
            if sighting.alt >= lowest:
                yield star, magnitude, sighting
        for entry in solar_system:
            if entry[1] <= faintest:
                yield entry

    return merged()


def identify(
    observer: Observer,
    alt: float,
    az: float,
    t: Instant,
    faintest: float = _EVERYTHING,
    *,
    extended: bool | None = None,
) -> tuple[Body, float]:
    """The body nearest to an altitude and azimuth as seen, and how many degrees away it is.

    It covers what `whats_up` does with the same `faintest` and `extended`, below the horizon too.
    Set `faintest` to what the eye can see, or a rough aim may name a faint galaxy.
    """
    check_range("alt", alt, -90, 90)
    check_finite("az", az)
    check_range("faintest", faintest, -26, _EVERYTHING)

    def away(body: Body, tolerance_arcsec: float) -> float:
        sighting = observer.look(body, t, tolerance_arcsec)
        return separation(az, alt, sighting.az, sighting.alt)

    # A rough look at everything near comes first, as an exact one at a planet is slow.
    bodies = _candidates(faintest)
    if faintest < _EVERYTHING:
        sun = Sun().geocentric(t, _ROUGH_ARCSEC)
        placed = [(body, body.geocentric(t, _ROUGH_ARCSEC)) for body in bodies]
        bodies = [body for body, at in placed if _magnitude(body, t, at, sun) <= faintest]
    near = [(away(body, _ROUGH_ARCSEC), body) for body in bodies]
    ra, dec = _catalogue_place(observer, alt, az, t, _ROUGH_ARCSEC)
    radius = _FIRST_RADIUS
    while True:
        stars = objects_within(ra, dec, min(radius + _MARGIN, 180), faintest, extended=extended)
        found = near + [(away(star, _ROUGH_ARCSEC), star) for star in stars]
        least = min(entry[0] for entry in found)
        if least <= radius:
            break
        radius = min(least, radius * 2)
    uncertainty = 2 * _ROUGH_ARCSEC / 3600
    exact = [(body, away(body, 0)) for rough, body in found if rough <= least + uncertainty]
    return min(exact, key=lambda entry: entry[1])


def _candidates(faintest: float) -> list[Body]:
    """The bodies of the solar system that may be as bright as a magnitude, the Sun first."""
    bodies = [Sun(), Moon()]  # type: list[Body]
    bodies.extend(Planet(name) for name in PLANETS if _BRIGHTEST.get(name, faintest) <= faintest)
    return bodies


def _rough_position(t: Instant, body: Body, seen: Sighting) -> Vector:
    """Its place from the Earth's centre. Only the Moon is so near that a sighting will not do."""
    if seen.distance_au < _BEYOND_THE_MOON_AU:
        return body.geocentric(t, _ROUGH_ARCSEC)
    return scale(unit(seen.ra, seen.dec), seen.distance_au)


def _magnitude(body: Body, t: Instant, position: Vector, sun: Vector) -> float:
    phase_angle = angle_between(position, subtract(position, sun))
    return visual_magnitude(body, t, position, sun, phase_angle) or 0.0


def _catalogue_place(
    observer: Observer, alt: float, az: float, t: Instant, tolerance_arcsec: float
) -> tuple[float, float]:
    """The ICRS (ra, dec) of a direction, but for refraction and aberration."""
    scene = scene_at(t, tolerance_arcsec)
    ra, dec = horizon_to_equatorial(alt, az, observer.lat, scene.sidereal_time(observer.lon))
    return lon_lat(rotate(transpose(scene.from_icrs()), unit(ra, dec)))
