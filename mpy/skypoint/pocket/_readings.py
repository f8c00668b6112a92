"""What optional parts of the library can add about a target. Each loads when first asked for."""

from skypoint.clock.instant import Instant
from skypoint.pocket._text import needs_part
from skypoint.sky.observer import Observer, Sighting


def constellation_of(seen: Sighting, t: Instant, tolerance_arcsec: float) -> tuple[str, str]:
    """Its abbreviation and full name, or a `ValueError` that says why they are not known."""
    try:
        from skypoint.atlas.constellations import constellation_name, constellation_of_date
    except ImportError:
        raise ValueError(needs_part("atlas"))
    abbreviation = constellation_of_date(seen.ra, seen.dec, t, tolerance_arcsec)
    return abbreviation, constellation_name(abbreviation)


def variation_at(observer: Observer, t: Instant) -> float:
    """Degrees of magnetic north east of true, or a `ValueError` that says why it is not known."""
    try:
        from skypoint.navigation.magnetic import magnetic_declination
    except ImportError:
        raise ValueError(needs_part("navigation"))
    try:
        return magnetic_declination(observer, t)
    except ValueError:
        raise ValueError("The magnetic model does not cover %d." % t.to_gmtime()[0])
