"""`math` as MicroPython 1.9.4 has it. A bundle imports only the names that it uses."""

# ruff: noqa: F401
# fmt: off
from math import (  # isort: skip
    acos, acosh, asin, asinh, atan, atan2, atanh, ceil, copysign, cos, cosh, e, erf, erfc, exp,
    expm1, fabs, floor, fmod, frexp, gamma, isfinite, isinf, isnan, ldexp, lgamma, log, log2, log10,
    modf, pi, pow, sin, sinh, sqrt, tan, tanh, trunc,
)
# fmt: on

HAS_DEGREES: bool = True

if HAS_DEGREES:
    from math import degrees, radians  # pyright: ignore[reportAssignmentType]
else:

    def degrees(x: float) -> float:
        return x * 180 / pi

    def radians(x: float) -> float:
        return x * (pi / 180)
