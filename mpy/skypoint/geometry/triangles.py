"""Spherical triangles, solved from any three parts. Every part is in degrees, under 180°."""

from math import atan2, degrees, radians, sin, sqrt

from skypoint._shared.checks import check_finite

_NAMES = ("side_a", "side_b", "side_c", "angle_a", "angle_b", "angle_c")


class Triangle:
    """A solved triangle: `sides` is (a, b, c), and `angles` are opposite them in that order."""

    def __init__(self, sides: tuple[float, ...], angles: tuple[float, ...]) -> None:
        self.sides, self.angles = sides, angles

    def dual(self) -> "Triangle":
        """The polar triangle, whose corners are the poles of this one's sides."""
        return Triangle(_supplements(self.angles), _supplements(self.sides))

    def __repr__(self) -> str:
        return "<sides %.4f %.4f %.4f angles %.4f %.4f %.4f>" % (self.sides + self.angles)


def solve_triangle(
    side_a: float | None = None,
    side_b: float | None = None,
    side_c: float | None = None,
    angle_a: float | None = None,
    angle_b: float | None = None,
    angle_c: float | None = None,
) -> list[Triangle]:
    """Every triangle that has the three given parts. `angle_a` is opposite `side_a`, and so on.

    Two sides and an angle opposite one of them, or two angles and an opposite side, may give two
    triangles. Parts that fit none, or infinitely many, raise `ValueError`.
    """
    parts = side_a, side_b, side_c, angle_a, angle_b, angle_c
    if parts.count(None) != 3:
        raise ValueError("exactly 3 parts must be given, not %d" % (6 - parts.count(None)))
    for name, part in zip(_NAMES, parts):
        if part is not None:
            check_finite(name, part)
            if not 0 < part < 180:
                raise ValueError("%s must be above 0 and under 180, not %r" % (name, part))
    known = tuple(part or 0 for part in parts)  # From here on, 0 is an unknown part.
    sides, angles = known[:3], known[3:]
    if sides.count(0) < 2:
        found = _from_sides(sides, angles)
    else:
        found = [each.dual() for each in _from_sides(_supplements(angles), _supplements(sides))]
    if found:
        return found
    if 0 not in sides:
        raise ValueError(
            "no triangle: each side must be under the sum of the others, all under 360"
        )
    if 0 not in angles:
        raise ValueError("no triangle: angles must sum over 180, any two under 180 plus the third")
    raise ValueError("no triangle: the opposite parts do not fit together")


def _from_sides(sides: tuple[float, ...], angles: tuple[float, ...]) -> list[Triangle]:
    """The three cases with two or more known sides; their duals are the other three."""
    if 0 not in sides:
        return _from_three_sides(sides)
    i = angles.index(max(angles))
    if not sides[i]:
        return [_from_included_angle(sides, i, angles[i])]
    unknown = sides.index(0)
    thirds = _third_sides(sides[i], sides[3 - i - unknown], angles[i])
    return [
        _from_included_angle(sides[:unknown] + (third,) + sides[unknown + 1 :], i, angles[i])
        for third in thirds
    ]


def _from_three_sides(sides: tuple[float, ...]) -> list[Triangle]:
    a, b, c = sides
    excesses = (b - a + c) / 2, (c - b + a) / 2, (a - c + b) / 2
    half = (a + b + c) / 2
    if min(excesses) <= 0 or half >= 180:
        return []
    # Half-angle formulae: the law of cosines loses a small triangle altogether.
    inradius = sqrt(_sin(excesses[0]) * _sin(excesses[1]) * _sin(excesses[2]) / _sin(half))
    return [Triangle(sides, tuple(2 * _atan2(inradius, _sin(each)) for each in excesses))]


def _from_included_angle(sides: tuple[float, ...], i: int, angle: float) -> Triangle:
    """The triangle with an angle at corner i, between the other two sides."""
    b, c = sides[i - 2], sides[i - 1]
    # Delambre's analogies, which have no difference of near-equal terms.
    s, k = _sin(angle / 2), _cos(angle / 2)
    sum_y, sum_x = k * _cos((b - c) / 2), s * _cos((b + c) / 2)
    gap_y, gap_x = k * _sin((b - c) / 2), s * _sin((b + c) / 2)
    half_sum, half_gap = _atan2(sum_y, sum_x), _atan2(gap_y, gap_x)
    a = sides[i] or 2 * _atan2(sqrt(gap_y**2 + gap_x**2), sqrt(sum_y**2 + sum_x**2))
    sides, angles = (a, b, c), (angle, half_sum + half_gap, half_sum - half_gap)
    return Triangle(sides[3 - i :] + sides[: 3 - i], angles[3 - i :] + angles[: 3 - i])


def _third_sides(a: float, b: float, angle_a: float) -> list[float]:
    """Each side c that closes the triangle, shortest first."""
    if a == b == angle_a == 90:
        raise ValueError("infinitely many triangles have these three parts of 90")
    # The perpendicular from corner C meets side c at `foot`, and corner B lies either side of it.
    along = _sin(b) * _cos(angle_a)
    foot = _atan2(along, _cos(b))
    if a == b or a + b == 180:
        # One root is exactly 0° or 180°, which rounding could pass off as a sliver of a triangle.
        roots = [2 * foot - (0 if a == b else 180)]
    else:
        reach = _sin(a - b) * _sin(a + b) + along * along
        narrow_floats = a + a * 1e-9 == a
        if abs(reach) < _sin(a) * _sin(b) * (2e-6 if narrow_floats else 1e-14):
            reach = 0  # A right angle at B, to within rounding.
        if reach < 0:
            return []
        spread = _atan2(sqrt(reach), _cos(a))
        roots = [foot - spread, foot + spread] if reach else [foot + spread]
    return sorted(root % 360 for root in roots if 0 < root % 360 < 180)


def _supplements(parts: tuple[float, ...]) -> tuple[float, ...]:
    return tuple(part and 180 - part for part in parts)


def _sin(angle: float) -> float:
    # Folding makes sin 180° and cos 90° exactly 0.
    return sin(radians(180 - angle if angle > 90 else angle))


def _cos(angle: float) -> float:
    return _sin(90 - abs(angle))


def _atan2(y: float, x: float) -> float:
    return degrees(atan2(y, x))
