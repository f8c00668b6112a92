"""`look` at each body of the solar system."""

from timing import look_ms  # pyright: ignore[reportMissingImports]

from skypoint.sky.lookup import PLANETS


def rows() -> list[tuple[str, float, str, float]]:
    return [
        ("look at the Sun", look_ms("sun", 0), "ms", 8.0),
        ("look at the Moon", look_ms("moon", 0), "ms", 12.0),
    ] + [(f"look at {name[0].upper()}{name[1:]}", look_ms(name, 0), "ms", 14.0) for name in PLANETS]
