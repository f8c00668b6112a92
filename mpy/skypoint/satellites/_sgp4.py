"""The SGP4 model of an orbit about the Earth, without its deep-space terms.

The equations and their symbols are those of Hoots and Roehrich, Spacetrack Report No. 3 (1980),
section 6, with the corrections of Vallado, Crawford, Hujsak and Kelso, Revisiting Spacetrack
Report #3 (2006). Lengths are in Earth radii, and the unit of time is that in which GM is 1.
The axes are TEME: the true equator and the mean equinox of date.
"""

from math import atan2, cos, pi, sin, sqrt

from skypoint._shared.exact import ONE, SteadyAngle, exact_radians

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.geometry.vectors import Vector
    from skypoint.satellites._elements import Elements

# Elements are fitted with the constants of WGS72, so no later ones will do.
RADIUS_KM = 6378.135
TIME_UNIT_S = 806.8103818175586  # √(RADIUS_KM³ / 398600.8)
_SURFACE_TURNS_A_DAY = 17043641719337  # Exact: an orbit of one Earth radius.
_K2 = 1.082616e-3 / 2  # J2 / 2
_K4 = 3 / 8 * 1.65597e-6  # −3 J4 / 8
_A30 = 2.53881e-6  # −J3

_UNITS_A_MICROSECOND = 1e-6 / TIME_UNIT_S
_DEEP_SPACE_MOTION = 2 * pi * TIME_UNIT_S / (225 * 60)  # A period of 225 minutes.
_SIMPLE_DRAG_BELOW = 220 / RADIUS_KM
_NEARLY_CIRCULAR = 1e-4
_LEAST_ECCENTRICITY = 1e-6
_LEAST_DRAGGED_ECCENTRICITY = -0.001
_BURIED_PERIGEE = 0.998  # So deep that no periodic term lifts it out of the ground.


class Decayed(Exception):
    """The model has brought the satellite down, or drag has left it with no orbit."""


class Orbit:
    """What the model works out once for a set of elements. `state` does the rest."""

    def __init__(self, elements: "Elements") -> None:
        e = self._e = elements.eccentricity
        self._inclination = exact_radians(elements.inclination)
        self._node, self._perigee = exact_radians(elements.node), exact_radians(elements.perigee)
        self._anomaly = elements.anomaly % (360 * ONE) / ONE * (pi / 180)
        theta = self._cos_i = cos(self._inclination)
        sin_i = self._sin_i = abs(sin(self._inclination))
        self._three_theta2_less_1 = 3 * theta * theta - 1

        # The angle from the node at the published rate. All that is added to it is small.
        self._steady = SteadyAngle(elements.anomaly + elements.perigee, elements.turns_a_day)
        height, delta = self._brouwer_height(elements.turns_a_day)
        self._a = 1 + height
        self._n = elements.turns_a_day / _SURFACE_TURNS_A_DAY / (1 + delta)
        self.is_deep_space = self._n <= _DEEP_SPACE_MOTION
        self._set_secular_rates(delta)
        self._set_drag(elements.drag, height, height - e * self._a)

        # sin i / (1 + cos i), in a form that a narrow float keeps near 180°.
        supplement = exact_radians(180 * ONE - elements.inclination)
        half_tangent = abs(sin(self._inclination / 2) / sin(supplement / 2)) if supplement else 0
        self._long_period_l = _A30 / (8 * _K2) * half_tangent * (3 + 5 * theta)
        self._long_period_y = _A30 / (4 * _K2) * sin_i
        self._short_period = (
            1.5 * self._three_theta2_less_1,
            sin_i * sin_i,
            (7 * theta * theta - 1) / 4,
            1.5 * theta,
        )

    def _brouwer_height(self, turns_a_day: int) -> tuple[float, float]:
        """(a″ − 1, δ₀): the mean height, and the share by which the published motion exceeds n″.

        Drag goes as the fourth power of the height, so that is found without subtracting from a″.
        """
        slowness = (_SURFACE_TURNS_A_DAY - turns_a_day) / turns_a_day  # a₁^1.5 − 1
        a1 = (1 + slowness) ** (2 / 3)
        oblateness = 1.5 * _K2 * self._three_theta2_less_1 / (1 - self._e * self._e) ** 1.5
        delta1 = oblateness / (a1 * a1)
        a0 = a1 * (1 - delta1 * (1 / 3 + delta1 * (1 + 134 / 81 * delta1)))
        delta0 = oblateness / (a0 * a0)
        slowness += delta0 * (1 + slowness)
        root = (1 + slowness) ** (1 / 3)
        return slowness * (root + 1) / (root * root + root + 1), delta0

    def _set_secular_rates(self, delta: float) -> None:
        n, theta = self._n, self._cos_i
        theta2, beta2 = theta * theta, 1 - self._e * self._e
        p2 = (self._a * beta2) ** 2
        first, second, fourth = n * _K2 / p2, n * (_K2 / p2) ** 2, n * _K4 / (p2 * p2)
        anomaly_gain = sqrt(beta2) * (
            1.5 * first * self._three_theta2_less_1
            + 3 / 16 * second * (13 + theta2 * (137 * theta2 - 78))
        )
        self._perigee_rate = (
            1.5 * first * (5 * theta2 - 1)
            + 3 / 16 * second * (7 + theta2 * (395 * theta2 - 114))
            + 5 / 4 * fourth * (3 + theta2 * (49 * theta2 - 36))
        )
        self._node_rate = theta * (
            -3 * first + 1.5 * second * (4 - 19 * theta2) + 2.5 * fourth * (3 - 7 * theta2)
        )
        self._steady_gain = (anomaly_gain - n * delta) + self._perigee_rate

    def _set_drag(self, b_star: float, height: float, perigee_height: float) -> None:
        a, e, n = self._a, self._e, self._n
        # The air's density goes as ((q₀ − s) / (r − s))⁴, and s is lowered for a low perigee.
        s_km = min(max(perigee_height * RADIUS_KM - 78, 20), 78)
        s_height = s_km / RADIUS_KM
        xi = 1 / (height - s_height)
        eta = a * e * xi
        eta2, e_eta, beta2 = eta * eta, e * eta, 1 - e * e
        psi2 = abs((perigee_height - s_height) * xi * (1 + eta))  # 1 − η²
        density = b_star * ((120 - s_km) / RADIUS_KM * xi) ** 4
        drag = density / psi2**3.5
        oblateness = _K2 * xi / psi2
        tilt = self._three_theta2_less_1

        # Each C here includes the factor B*.
        c1 = a * (1 + 1.5 * eta2 + e_eta * (4 + eta2))
        c1 += 0.75 * oblateness * tilt * (8 + 3 * eta2 * (8 + eta2))
        c1 *= drag * n
        flattening = 0.75 * self._sin_i**2 * (2 * eta2 - e_eta * (1 + eta2))
        flattening *= cos(2 * self._perigee)
        flattening -= 3 * tilt * (1 + 1.5 * eta2 - e_eta * (2 + eta2 / 2))
        c4 = 2 * eta * (1 + e_eta) + (e + eta * eta2) / 2 - 2 * oblateness / a * flattening
        self._c4 = 2 * n * drag * a * beta2 * c4
        self._node_drag = -10.5 * n * _K2 * self._cos_i / (a * a * beta2) * c1

        self._has_simple_drag = self.is_deep_space or perigee_height < _SIMPLE_DRAG_BELOW
        if self._has_simple_drag:
            self._shrinking, self._hastening = (c1, 0, 0, 0), (1.5 * n * c1, 0, 0, 0)
            return
        self._set_drag_series(c1, xi, 1 + s_height)
        self._c5 = 2 * drag * a * beta2 * (1 + 2.75 * (eta2 + e_eta) + e_eta * eta2)
        self._eta = eta
        self._sin_anomaly = sin(self._anomaly)
        self._first_cube = (1 + eta * cos(self._anomaly)) ** 3
        self._perigee_drag = self._anomaly_drag = 0.0
        if e > _NEARLY_CIRCULAR:
            c3 = density * xi * _A30 * n * self._sin_i / (_K2 * e)
            self._perigee_drag = c3 * cos(self._perigee)
            self._anomaly_drag = -2 / 3 * density / e_eta

    def _set_drag_series(self, c1: float, xi: float, s: float) -> None:
        """The terms in time of the loss of √a, from the first, and of the gain along the orbit."""
        a, n, c1_2 = self._a, self._n, c1 * c1
        d2 = 4 * a * xi * c1_2
        d3 = d2 * xi * c1 * (17 * a + s) / 3
        d4 = d2 * a * (xi * c1) ** 2 * (221 * a + 31 * s) / 6
        self._shrinking = c1, d2, d3, d4
        self._hastening = (
            n * 1.5 * c1,
            n * (d2 + 2 * c1_2),
            n * (3 * d3 + c1 * (12 * d2 + 10 * c1_2)) / 4,
            n * (3 * d4 + 12 * c1 * d3 + 6 * d2 * d2 + 15 * c1_2 * (2 * d2 + c1_2)) / 5,
        )

    def state(self, microseconds: int, turned: float = 0.0) -> "tuple[Vector, Vector]":
        """Position and velocity at a time from the epoch, in axes `turned` east by some radians."""
        t = microseconds * _UNITS_A_MICROSECOND
        from_node = self._steady.at(microseconds) + self._steady_gain * t
        perigee = self._perigee + self._perigee_rate * t
        node = self._node - turned + t * (self._node_rate + self._node_drag * t)
        e = self._e - self._c4 * t
        if not self._has_simple_drag:
            anomaly = from_node - perigee
            cube = 1 + self._eta * cos(anomaly)
            shift = self._perigee_drag * t
            shift += self._anomaly_drag * (cube * cube * cube - self._first_cube)
            perigee -= shift
            e -= self._c5 * (sin(anomaly + shift) - self._sin_anomaly)
        c1, d2, d3, d4 = self._shrinking
        shrunk = 1 - t * (c1 + t * (d2 + t * (d3 + t * d4)))
        l2, l3, l4, l5 = self._hastening
        from_node += t * t * (l2 + t * (l3 + t * (l4 + t * l5)))
        a = self._a * shrunk * shrunk

        # Left alone, the equations bring a fallen satellite up again.
        if shrunk <= 0 or not _LEAST_DRAGGED_ECCENTRICITY <= e < 1:
            raise Decayed
        if a * (1 - e) < _BURIED_PERIGEE and not 0 <= self._anomaly + self._n * t <= 2 * pi:
            raise Decayed

        # Long-period terms, from the Earth's pear shape.
        e = max(e, _LEAST_ECCENTRICITY)
        p = a * (1 - e * e)
        e_x = e * cos(perigee)
        e_y = e * sin(perigee) + self._long_period_y / p
        return self._osculating(a, e_x, e_y, from_node + self._long_period_l * e_x / p, node)

    def _osculating(
        self, a: float, e_x: float, e_y: float, from_node: float, node: float
    ) -> "tuple[Vector, Vector]":
        """The place on an ellipse, whose eccentricity is given along and across the nodes."""
        beta2 = 1 - e_x * e_x - e_y * e_y
        if beta2 <= 0:
            raise Decayed
        c, s = _solve_kepler(from_node, e_x, e_y)
        e_cos, e_sin = e_x * c + e_y * s, e_x * s - e_y * c
        beta, root_a, r = sqrt(beta2), sqrt(a), a * (1 - e_cos)
        skew = e_sin / (1 + beta)
        u = atan2(s - e_y - e_x * skew, c - e_x + e_y * skew)
        outward, onward = root_a * e_sin / r, root_a * beta / r

        # Short-period terms, from its flattening.
        in_radius, sin2_i, in_u, in_plane = self._short_period
        p = a * beta2
        k2_p = _K2 / p
        k2_p2, k2_n_p = k2_p / p, k2_p / (a * root_a)
        cos_2u, sin_2u = cos(u + u), sin(u + u)
        r += 0.5 * k2_p * sin2_i * cos_2u - r * k2_p2 * beta * in_radius
        if r < 1:
            raise Decayed
        u -= k2_p2 * in_u * sin_2u
        node += k2_p2 * in_plane * sin_2u
        inclination = self._inclination + k2_p2 * in_plane * self._sin_i * cos_2u
        outward -= k2_n_p * sin2_i * sin_2u
        onward += k2_n_p * (sin2_i * cos_2u + in_radius)

        c, s = cos(u), sin(u)
        plane = cos(node), sin(node), cos(inclination), sin(inclination)
        return (
            _out_of_plane(r * c, r * s, plane),
            _out_of_plane(outward * c - onward * s, outward * s + onward * c, plane),
        )


def _solve_kepler(from_node: float, e_x: float, e_y: float) -> tuple[float, float]:
    """The cosine and sine of E + ω, given M + ω."""
    lead = 0.0
    for _ in range(10):
        c, s = cos(from_node + lead), sin(from_node + lead)
        step = (e_x * s - e_y * c - lead) / (1 - e_x * c - e_y * s)
        if abs(step) < 1e-5:  # Its square is a millimetre.
            return c - s * step, s + c * step
        lead += min(max(step, -0.95), 0.95)
    raise Decayed


def _out_of_plane(along: float, across: float, plane: tuple[float, ...]) -> "Vector":
    """A vector given along and across the line of nodes, in the equator's axes."""
    cos_node, sin_node, cos_i, sin_i = plane
    level = across * cos_i
    return along * cos_node - level * sin_node, along * sin_node + level * cos_node, across * sin_i
