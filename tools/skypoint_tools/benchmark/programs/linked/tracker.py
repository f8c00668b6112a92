"""Following the Sun, the Moon, a planet and a star."""

from timing import tracking_ms  # pyright: ignore[reportMissingImports]


def rows() -> list[tuple[str, float, str, float]]:
    firsts, means, _ = zip(*[tracking_ms(name) for name in ("sun", "moon", "mars", "vega")])  # noqa: B905
    return [
        ("Tracker.at, mean, the slowest body", max(means), "ms", 0.25),
        ("  longest first call", max(firsts), "ms", 30),
    ]
