"""Where an arc crosses one altitude in an observer's sky."""

from math import cos, radians, sin, sqrt

from skypoint._shared.checks import check_range
from skypoint._shared.constants import STANDARD_ALTITUDE
from skypoint.almanac._arc import LONGEST_S, Arc, value
from skypoint.bodies.body import Body
from skypoint.corrections.geodesy import AU_KM, EARTH_RADIUS_KM
from skypoint.geometry.vectors import Vector, lon_lat
from skypoint.sky.observer import Observer

_PRECISION = 2.4e-6  # 0.5″ in radians.


class Horizon:
    """An unrefracted altitude in degrees, for the point `radius_km` above a body's centre."""

    def __init__(self, observer: Observer, altitude: float, radius_km: float = 0) -> None:
        altitude = radians(altitude)
        self._cos_lat, self._sin_lat = c, s = observer._cos_sin_lat  # pyright: ignore
        self._cos_alt, self._sin_alt = cos(altitude), sin(altitude)
        self._radius = radius_km / AU_KM
        # Seen from where the vertical meets the Earth's axis, the observer is straight up, and so
        # parallax is that of a sphere. At a pole any point of the axis will do.
        from_axis, from_equator, _ = observer._site  # pyright: ignore
        self._height = from_axis / c if c > 0.001 else EARTH_RADIUS_KM / AU_KM
        self._origin_z = from_equator - self._height * s

    def events(self, arc: Arc) -> list[tuple[float, str]]:
        """Each (u, "rise" or "transit" or "set") of an arc, in order."""
        return sorted(self.crossings(arc) + [(u, "transit") for u in arc.transits()])

    def starts_up(self, arc: Arc) -> bool:
        """Whether the body is above the altitude as an arc begins."""
        first = arc.nodes[0]
        return self._is_up(first, arc.sidereal_at_ends[0], self._slow_part(first))

    def crossings(self, arc: Arc) -> list[tuple[float, str]]:
        """Each (u, "rise" or "set") of an arc, in order.

        The body's height over the altitude has a known greatest curvature, and each step is the
        longest in which that could not bring it to zero. So the steps slow down at every turning
        point that comes close, wherever it falls, and close in on a crossing as Newton's do.
        """
        x0, x1, x2, x3 = arc.x
        y0, y1, y2, y3 = arc.y
        a, b, c = arc.nodes
        w_first, w_last = self._slow_part(a), self._slow_part(c)
        w0, w1, w2, w3 = arc.cubic(w_first, self._slow_part(b), w_last)
        cos_lat, spin, sidereal = self._cos_lat, arc.spin, arc.sidereal
        bend = abs(cos_lat) * arc.bend + 2 * abs(w2) + 6 * abs(w3)
        small = _PRECISION * arc.distance * max(self._cos_alt, 0.02)
        shortest = sqrt(2 * small / (bend + small))
        bend += small

        found = []  # type: list[tuple[float, str]]
        up, u = self._is_up(a, arc.sidereal_at_ends[0], w_first), -1.0
        while True:
            # Horner's rule is written out, to give each slope with its value and without a call.
            x_top, y_top, w_top = x3 * u, y3 * u, w3 * u
            x_mid, y_mid, w_mid = x_top + x2, y_top + y2, w_top + w2
            x_low, y_low, w_low = x_mid * u + x1, y_mid * u + y1, w_mid * u + w1
            x, y = x_low * u + x0, y_low * u + y0
            angle = sidereal + spin * u
            along, across = cos_lat * cos(angle), cos_lat * sin(angle)
            gap = along * x + across * y + w_low * u + w0
            slope = (
                along * (x_low + (x_mid + x_top) * u + spin * y)
                + across * (y_low + (y_mid + y_top) * u - spin * x)
                + (w_low + (w_mid + w_top) * u)
            )
            if not up:
                gap, slope = -gap, -slope

            ahead = max(gap / -slope, 0) if slope < 0 else 2
            if ahead < shortest and slope < 0:
                if u + ahead >= 1:
                    break
                up, u = not up, u + ahead
                found.append((u, "rise" if up else "set"))
                step = 2 * (-slope / bend - ahead)
            else:
                step = (slope + sqrt(max(slope * slope + 2 * bend * gap, 0))) / bend
            if u + step >= 1:
                break
            u = min(u + max(step, shortest), 1)

        if up != self._is_up(c, arc.sidereal_at_ends[1], w_last):
            # Rounding has put a crossing on the wrong side of the end.
            if found and found[-1][0] > 1 - shortest:
                found.pop()
            else:
                found.append((1, "set" if up else "rise"))
        return found

    def alt_az(self, arc: Arc, u: float) -> tuple[float, float]:
        """The unrefracted altitude and azimuth of the body's centre, in degrees."""
        a, b, c = arc.nodes
        x, y = value(arc.x, u), value(arc.y, u)
        pole = value(arc.cubic(a[2], b[2], c[2]), u) - self._origin_z
        angle = arc.sidereal + arc.spin * u
        meridian, east = x * cos(angle) + y * sin(angle), y * cos(angle) - x * sin(angle)
        north = self._cos_lat * pole - self._sin_lat * meridian
        up = self._sin_lat * pole + self._cos_lat * meridian - self._height
        az, alt = lon_lat((north, east, up))
        return alt, az

    def _is_up(self, position: Vector, sidereal: float, slow_part: float) -> bool:
        towards_meridian = cos(sidereal) * position[0] + sin(sidereal) * position[1]
        return self._cos_lat * towards_meridian > -slow_part

    def _slow_part(self, position: Vector) -> float:
        """The share of the body's height over the altitude that the Earth's spin leaves alone."""
        x, y, z = position
        z -= self._origin_z
        aside = self._height * self._cos_alt
        from_observer = sqrt(x * x + y * y + z * z - aside * aside) - self._height * self._sin_alt
        level = self._height + from_observer * self._sin_alt - self._radius * self._cos_alt
        return self._sin_lat * z - level


def horizon_for(observer: Observer, body: Body, altitude: float | None) -> tuple[Horizon, int]:
    """What a body rises over, as `events` defines it, and the longest arc in seconds that suits."""
    if altitude is None:
        return Horizon(observer, STANDARD_ALTITUDE, body.radius_km), LONGEST_S
    check_range("altitude", altitude, -90, 90)
    # Far from the horizon, an arc's error in distance shows as one in altitude.
    return Horizon(observer, altitude), LONGEST_S if abs(altitude) <= 20 else LONGEST_S // 4
