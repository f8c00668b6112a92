"""The next eclipse of the Sun, for four places and years."""

from timing import mean, times_ms  # pyright: ignore[reportMissingImports]

from skypoint import Instant, Observer, solar_eclipses

STARTS = (
    (Observer(47.6, -122.3), Instant(2026, 12, 1)),
    (Observer(51.5, 0), Instant(2031, 1, 1)),
    (Observer(-33.9, 151.2), Instant(2043, 1, 1)),
    (Observer(1.3, 103.8), Instant(2055, 1, 1)),
)
END = Instant(2101, 1, 1)


def rows() -> list[tuple[str, float, str, float | None]]:
    times = times_ms(lambda start: next(solar_eclipses(start[0], start[1], END)), STARTS)
    return [
        ("a place's next solar eclipse, mean", mean(times), "ms", 2000),
        ("  the longest", max(times), "ms", None),
    ]
