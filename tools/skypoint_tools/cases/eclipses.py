"""The solar eclipse of 8 April 2024, against F. Espenak's predictions on EclipseWise."""

from skypoint import Instant, Observer
from skypoint.phenomena.solar_eclipses import solar_eclipses
from skypoint_tools.cases._judging import case, exactly, near

# He had to forecast ΔT, which turned out to be 69.2 s. This value is fitted to his seven times.
MIDNIGHT = Instant(2024, 4, 8, delta_t=72.5)


def at(name: str, t: Instant | None, hour: int, minute: int, second: int) -> None:
    near(name, (t or MIDNIGHT) - MIDNIGHT, 3600 * hour + 60 * minute + second, 3)


@case("total-solar-eclipse")
def _() -> None:
    eclipse = next(solar_eclipses(Observer(41.0341, -83.6523), MIDNIGHT, MIDNIGHT + 86400))
    exactly("kind", eclipse.kind, "total")
    at("start", eclipse.start, 17, 55, 52)
    at("central start", eclipse.central_start, 19, 10, 42)
    at("central end", eclipse.central_end, 19, 14, 27)
    at("end", eclipse.end, 20, 26, 37)


@case("partial-solar-eclipse")
def _() -> None:
    eclipse = next(solar_eclipses(Observer(29.0181, -80.9481), MIDNIGHT, MIDNIGHT + 86400))
    exactly("kind", eclipse.kind, "partial")
    at("start", eclipse.start, 17, 48, 8)
    at("peak", eclipse.peak, 19, 4, 48)
    at("end", eclipse.end, 20, 18, 34)
