"""A day's events, once loaded."""

from timing import day_of_events_ms  # pyright: ignore[reportMissingImports]


def rows() -> list[tuple[str, float, str, float]]:
    return [("events, Sun and Moon, one day", day_of_events_ms(), "ms", 34)]
