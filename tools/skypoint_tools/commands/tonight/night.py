"""One night, from noon to noon by the Sun: when it is dark, and what is high while it is."""

from collections import Counter
from itertools import pairwise
from typing import NamedTuple

from skypoint import Instant, Observer, events, find
from skypoint._shared.constants import SUNRISE_ALTITUDE
from skypoint.bodies.appearance import appearance
from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import CatalogueObject, objects_within
from skypoint.corrections.extinction import air_mass
from skypoint.geometry.vectors import separation
from skypoint.sky.lookup import PLANETS
from skypoint_tools.arguments.clocks import DAY_S, solar_noon

Span = tuple[Instant, Instant]

# The Sun's altitude at the end of each twilight, darkest first.
_TWILIGHTS = (-18, -12, -6)
_BRIGHT_PLANET_MAGNITUDE = 3
_LOWEST_BRIGHT_PLANET, _LOWEST_FAINT_PLANET, _LOWEST_OBJECT = 5, 15, 25
# The best hours are those with at least this share of the night's greatest altitude.
_BEST_SHARE = 2 / 3
_FAINTEST_OBJECT = 9
_PLAIN_STARS = ("star", "double star", "asterism")
_HALVES_OF_THE_DOUBLE_CLUSTER = ("NGC 869", "NGC 884")
_MAGNITUDES_PER_AIR_MASS = 0.5
# An object with a name of its own is a finer sight than its magnitude says.
_MAGNITUDES_FOR_A_NAME = 1.5
_MOST_OF_A_KIND = 3
# Or sprawling clusters and nebulae would crowd out the finest globular clusters.
_MAGNITUDES_FOR_A_REPEAT = 1
_GLARE_RADIUS = 30


class Highlight(NamedTuple):
    """A body at its best: the hours, and when and where in them it is highest."""

    body: Body
    magnitude: float
    best: Span
    peak: Instant
    alt: float
    az: float


class Night:
    """The night after a solar noon. Highlights leave out the hours before `not_before`.

    `sun_down` is from sunset to sunrise. `dark` has the Sun below `dark_altitude`, the end of the
    deepest twilight that it gets through, and `moonless` lists its parts with the Moon down.
    A span that the night lacks is None. Altitudes are without refraction.
    """

    def __init__(self, observer: Observer, noon: Instant, not_before: Instant) -> None:
        self.observer = Observer(observer.lat, observer.lon, observer.height_m, pressure_hpa=0)
        self.start, self.end = noon, solar_noon(observer, noon + DAY_S // 2)
        self.not_before = not_before
        self._sun, self._moon = find("sun"), find("moon")
        self._sun_below = {alt: self._longest_below(alt) for alt in _TWILIGHTS}
        self.dark_altitude = next((alt for alt in _TWILIGHTS if self._sun_below[alt]), None)
        self.dark = self._sun_below.get(self.dark_altitude or 0)
        self.sun_down = self._longest_below(None)
        self.middle = noon + (self.end - noon) / 2
        self.moon_lit = appearance(self._moon, self.middle).lit_fraction
        self.moon_up = self._spans(self._moon, None, self.sun_down) if self.sun_down else []
        self.moonless = self._spans(self._moon, None, self.dark, up=False) if self.dark else []

    def planets(self) -> list[Highlight]:
        """Those that get clear of the horizon in a sky dark enough for each, brightest first."""
        highlights = []
        for planet in map(find, PLANETS):
            magnitude = appearance(planet, self.middle).magnitude or 0.0
            if magnitude < _BRIGHT_PLANET_MAGNITUDE:
                hours, lowest = self._sun_below[-6], _LOWEST_BRIGHT_PLANET
            else:
                hours, lowest = self._sun_below[-12], _LOWEST_FAINT_PLANET
            highlights.append(self._highlight(planet, magnitude, hours, lowest))
        return sorted(filter(None, highlights), key=lambda highlight: highlight.magnitude)

    def objects(self, count: int) -> list[Highlight]:
        """The finest clusters, nebulae and galaxies, a few of each kind, earliest first."""
        hours = self._sun_below[-18] or self._sun_below[-12]
        ranked = []
        for body in objects_within(0, 0, 180, _FAINTEST_OBJECT):
            if body.kind not in _PLAIN_STARS and body.name not in _HALVES_OF_THE_DOUBLE_CLUSTER:
                highlight = self._highlight(body, body.magnitude or 0.0, hours, _LOWEST_OBJECT)
                if highlight and not self._is_in_glare(highlight):
                    ranked.append((_rank(body, highlight), body.kind, highlight))
        chosen, kinds = [], Counter[str]()
        for rank, kind, highlight in sorted(ranked, key=lambda entry: entry[0]):
            if kinds[kind] < _MOST_OF_A_KIND:
                chosen.append((rank + kinds[kind] * _MAGNITUDES_FOR_A_REPEAT, highlight))
            kinds[kind] += 1
        chosen.sort(key=lambda entry: entry[0])
        return sorted((each for _, each in chosen[:count]), key=lambda each: each.peak)

    def _highlight(
        self, body: Body, magnitude: float, hours: Span | None, lowest: float
    ) -> Highlight | None:
        if hours is None or hours[1] <= self.not_before:
            return None
        hours = max(hours[0], self.not_before), hours[1]
        transits = [t for kind, t in events(self.observer, body, *hours) if kind == "transit"]
        looks = [(self.observer.look(body, t), t) for t in (*hours, *transits)]
        seen, peak = max(looks, key=lambda look: look[0].alt)
        if seen.alt < lowest:
            return None
        high = self._spans(body, _BEST_SHARE * seen.alt, hours)
        best = next(span for span in high if span[0] <= peak <= span[1])
        return Highlight(body, magnitude, best, peak, seen.alt, seen.az)

    def _is_in_glare(self, highlight: Highlight) -> bool:
        moon = self.observer.look(self._moon, highlight.peak, 600)
        apart = separation(moon.az, moon.alt, highlight.az, highlight.alt)
        return moon.alt > 0 and apart < _GLARE_RADIUS * self.moon_lit

    def _longest_below(self, altitude: float | None) -> Span | None:
        spans = self._spans(self._sun, altitude, (self.start, self.end), up=False)
        return max(spans, key=lambda span: span[1] - span[0], default=None)

    def _spans(
        self, body: Body, altitude: float | None, hours: Span, up: bool = True
    ) -> list[Span]:
        """The parts of the hours with the body above an altitude, or else below it.

        With no altitude, it is that of rising and setting.
        """
        crossings = [e for e in events(self.observer, body, *hours, altitude) if e[0] != "transit"]
        if crossings:
            starts_up = crossings[0][0] == "set"
        else:
            horizon = SUNRISE_ALTITUDE if altitude is None else altitude
            starts_up = self.observer.look(body, hours[0]).alt > horizon
        edges = [hours[0], *(t for _, t in crossings), hours[1]]
        spans = list(pairwise(edges))  # Up and down by turns.
        return spans[0::2] if starts_up == up else spans[1::2]


def coming_night(observer: Observer, now: Instant) -> Night:
    """The night in progress, until the stars fade; from then on, the next."""
    last_noon = solar_noon(observer, now - DAY_S)
    is_morning = now - last_noon > DAY_S / 2
    is_light = observer.look(find("sun"), now).alt > _TWILIGHTS[-1]
    is_over = is_morning and (is_light or now - last_noon > DAY_S * 7 / 8)
    return Night(observer, solar_noon(observer, now) if is_over else last_noon, now)


def _rank(body: CatalogueObject, highlight: Highlight) -> float:
    dimmed = highlight.magnitude + _MAGNITUDES_PER_AIR_MASS * air_mass(highlight.alt)
    return dimmed - (_MAGNITUDES_FOR_A_NAME if body.common_name else 0)
