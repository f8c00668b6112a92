"""Seeded random arguments that include the awkward ones, and ways to compare the answers."""

import random

import erfa
import numpy as np

_AWKWARD_LONS = (0, 1e-7, 180, 359.9999999, -0.001, 360)
_AWKWARD_LATS = (90, -90, 89.9999, -89.9999, 0)


def directions(seed, count=150, highest=90):
    """(lon, lat) all over the sphere, with the poles and the seam at 0° among them."""
    rng = random.Random(seed)
    found = [(lon, lat) for lon in _AWKWARD_LONS for lat in _AWKWARD_LATS if abs(lat) <= highest]
    reach = np.sin(np.radians(highest))
    while len(found) < count:
        found.append(
            (rng.uniform(0, 360), float(np.degrees(np.arcsin(rng.uniform(-reach, reach)))))
        )
    rng.shuffle(found)
    return found


def latitudes(seed, count=150):
    return [lat for _, lat in directions(seed, count)]


def uniform(seed, low, high, count=150):
    rng = random.Random(seed)
    return [rng.uniform(low, high) for _ in range(count)]


def dates(seed, first_year=1900, last_year=2099, count=150):
    """(year, month, day, hour, minute, second), as `Instant` takes them."""
    rng = random.Random(seed)
    spans = (first_year, last_year), (1, 12), (1, 28), (0, 23), (0, 59), (0, 59)
    return [tuple(rng.randint(*span) for span in spans) for _ in range(count)]


def julian_dates(some_dates):
    """ERFA's two-part Julian dates for such tuples."""
    return erfa.dtf2d("", *np.transpose(some_dates))


def rows(*columns):
    """Columns of values, or of tuples of them, side by side as rows of arguments."""
    return [
        tuple(value for cell in row for value in (cell if isinstance(cell, tuple) else (cell,)))
        for row in zip(*columns, strict=True)
    ]


def in_radians(values):
    """Rows in degrees as columns in radians."""
    return np.radians(np.array(values, dtype=float).T)


def worst_on_sky(found, expected_radians):
    """The largest separation in arcseconds of (lon, lat) rows from a reference's two columns."""
    lon, lat = np.transpose(found)
    assert np.all((lon >= 0) & (lon < 360) & (abs(lat) <= 90))
    return np.degrees(erfa.seps(*in_radians(found), *expected_radians).max()) * 3600


def worst_angle(found, expected):
    """The largest difference in arcseconds between angles in degrees, across 360° if shorter."""
    return abs((np.subtract(found, expected) + 180) % 360 - 180).max() * 3600
