"""What is up, on the first call: it loads the planets' tables as it goes."""

from timing import DAYS, HERE, times_ms  # pyright: ignore[reportMissingImports]

from skypoint.sky.survey import whats_up


def rows() -> list[tuple[str, float, str, float]]:
    (first,) = times_ms(lambda t: list(whats_up(HERE, t, 2)), DAYS[-1:])
    return [("whats_up to magnitude 2, first call", first, "ms", 250)]
