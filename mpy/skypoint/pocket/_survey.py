"""What is up, as `whats_up` has it, without the planets and the stars in memory at once."""

from skypoint.clock.instant import Instant
from skypoint.sky.lookup import SOLAR_SYSTEM, find
from skypoint.sky.observer import Observer, Sighting

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Callable, Iterator

    Seen = tuple[int, str, int, int]
    """Hundredths of a magnitude, name, alt and az: a skyful of bodies or floats fills the heap."""

_ROUGH_ARCSEC = 600
# From the zenith to the horizon, and more than refraction and a century's precession add.
_SKY_RADIUS = 93


def survey(
    observer: Observer, t: Instant, faintest: float, make_room: "Callable[[], bool]"
) -> "Iterator[Seen]":
    """Everything that is up, brightest first. The stars are worked out only as they are taken."""
    waiting = [seen for seen in _solar_system(observer, t) if seen[0] <= 100 * faintest]
    make_room()
    for star in _stars(observer, t, faintest):
        while waiting and waiting[0][0] <= star[0]:
            yield waiting.pop(0)
        yield star
    yield from waiting


def _solar_system(observer: Observer, t: Instant) -> "list[Seen]":
    # Imported here, so that it can be unloaded before the stars are loaded.
    from skypoint.bodies.appearance import appearance

    # All the looks come before the magnitudes, so that each lot shares the work on its instant.
    looks = [(body, observer.look(body, t, _ROUGH_ARCSEC)) for body in map(find, SOLAR_SYSTEM)]
    return sorted(
        _seen(body.name, appearance(body, t, _ROUGH_ARCSEC).magnitude, sighting)
        for body, sighting in looks
        if sighting.alt >= 0
    )


def _stars(observer: Observer, t: Instant, faintest: float) -> "Iterator[Seen]":
    # Imported here, once the planets have been unloaded, as both may not fit.
    from skypoint.bodies.catalogue import objects_within

    for star in objects_within(observer.sidereal_time(t), observer.lat, _SKY_RADIUS, faintest):
        sighting = observer.look(star, t, _ROUGH_ARCSEC)
        if sighting.alt >= 0:
            yield _seen(star.name, star.magnitude, sighting)


def _seen(name: str, magnitude: float | None, sighting: Sighting) -> "Seen":
    return round(100 * (magnitude or 0)), name, round(sighting.alt), round(sighting.az) % 360
