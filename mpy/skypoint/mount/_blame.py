"""Why the stars of an alignment do not fit, as nearly as they can tell."""

from skypoint.mount._fit import attitude_fit, mount_fit, noises, rough_fit

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.mount._fit import Stars

# A star is blamed if leaving it out lowers χ² by this much more than any other: odds of 20 to 1.
_CLEAR_LEAD = 6


class WrongStar(ValueError):
    """One star does not fit with the others. `index` is its place in the list."""

    index = 0


def disagreement(stars: "Stars", tolerance: float, whole_mount: bool) -> ValueError:
    """The error to raise for stars that do not fit a perfect mount, or with `whole_mount`, any."""
    mirrored = [(alt, az, tilt, -turn) for alt, az, tilt, turn in stars]
    if mount_fit(mirrored, tolerance) if whole_mount else _agree(mirrored, tolerance):
        return ValueError("stars fit only in a mirror: one axis turns backwards")
    all_but = [stars[:i] + stars[i + 1 :] for i in range(len(stars))] if len(stars) > 2 else []
    if whole_mount and all_but:
        suspects = _likeliest(all_but, tolerance)
    else:
        suspects = [i for i, others in enumerate(all_but) if _agree(others, tolerance)]
    if len(suspects) != 1:
        most_noise = noises(tolerance)[-1]
        fit = rough_fit(stars, most_noise).refined() if whole_mount else attitude_fit(stars)
        worst = max(fit.misses())
        return ValueError("stars miss by %.1f degrees: is one misidentified?" % worst)
    number = suspects[0] + 1
    error = WrongStar("star %d disagrees with the others: is it misidentified?" % number)
    error.index = suspects[0]
    return error


def _agree(stars: "Stars", tolerance: float) -> bool:
    return max(attitude_fit(stars).misses()) <= tolerance


def _likeliest(groups: "list[Stars]", tolerance: float) -> list[int]:
    """Which groups fit about as well as the best, at the least noise that lets any fit."""
    for noise in noises(tolerance):
        chi_squares = []  # type: list[float]
        any_is_likely = False
        for stars in groups:  # One fit at a time, for the heap's sake.
            fit = rough_fit(stars, noise).refined()
            chi_squares.append(fit.chi_square())
            any_is_likely = any_is_likely or fit.is_likely()
        if any_is_likely:
            return [
                i for i, each in enumerate(chi_squares) if each < min(chi_squares) + _CLEAR_LEAD
            ]
    return []
