"""The space station: a `look`, and a day's passes."""

from timing import HERE, mean, times_ms  # pyright: ignore[reportMissingImports]

from skypoint import Instant, Satellite, passes

ISS = """
1 25544U 98067A   25359.56752749  .00014081  00000-0  25591-3 0  9998
2 25544  51.6318  78.9495 0003224 299.9641  60.1027 15.49813539544848
"""


def rows() -> list[tuple[str, float, str, float | None]]:
    iss = Satellite.find(ISS)
    days = [Instant(2025, 12, day, utc_offset=-8) for day in (26, 28, 30)]
    (first,) = times_ms(lambda t: HERE.look(iss, t), [iss.epoch])
    look = mean(times_ms(lambda t: HERE.look(iss, t), days))
    day = mean(times_ms(lambda t: list(passes(HERE, iss, t, t + 86400)), days))
    return [
        ("look at the ISS", look, "ms", 8),
        ("  the first, which sets up the model", first, "ms", None),
        ("passes of the ISS, one day", day, "ms", 1000),
    ]
