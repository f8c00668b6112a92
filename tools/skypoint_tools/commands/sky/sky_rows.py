"""What `skypoint sky` works out. With --port this file is sent to the board, and runs there."""

from skypoint import Instant, Observer

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.bodies.body import Body
    from skypoint.sky.observer import Sighting

    # (name, alt, az, ra, dec, magnitude)
    Row = tuple[str, float, float, float, float, float | None]


# In every release that a board may have, a limit above _FAINTEST_STARS and below _NO_LIMIT adds the
# second catalogue. Neptune is brighter than _ALL_PLANETS.
_FAINTEST_STARS, _ALL_PLANETS, _NO_LIMIT = 3.5, 9, 30


def target_rows(observer: Observer, t: Instant, bodies: "list[Body]") -> "list[Row]":
    """A row for each target, up or not."""
    return [_row(body.name, observer.look(body, t), None) for body in bodies]


def survey_rows(observer: Observer, t: Instant, faintest: float) -> "list[Row]":
    """What is up, brightest first: the whole solar system, and the rest down to a magnitude."""
    # Imported here, so that a board that is asked for one target does not load the others.
    from skypoint.sky.lookup import SOLAR_SYSTEM
    from skypoint.sky.survey import whats_up

    limit = _NO_LIMIT
    if faintest > _FAINTEST_STARS:
        limit = min(max(faintest, _ALL_PLANETS), _NO_LIMIT - 1)
    return [
        _row(body.name, sighting, magnitude)
        for body, magnitude, sighting in whats_up(observer, t, limit)
        if magnitude <= faintest or body.name in SOLAR_SYSTEM
    ]


def report(rows: "list[Row]") -> None:
    """Print the rows with more digits than a narrow float's `repr` gives."""
    for row in rows:
        print("(%r, %.7f, %.7f, %.7f, %.7f, %r)" % row)  # noqa: UP031


def _row(name: str, seen: "Sighting", magnitude: float | None) -> "Row":
    return name, seen.alt, seen.az, seen.ra, seen.dec, magnitude
