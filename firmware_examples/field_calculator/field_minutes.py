"""Figures as a navigator writes them: to a tenth of a minute of arc, which is a tenth of a mile."""

from field_screen import show


def tenths(value: float) -> str:
    """A number to one decimal. An old calculator's `%f` may cut the digit that it should round."""
    count = round(10 * value)
    return ("-" if count < 0 else "") + "%d.%d" % divmod(abs(count), 10)


def show_minutes(label: str, angle: float, signs: str = " -") -> None:
    """Show degrees and minutes, after the first of two signs, such as "NS", or else the second."""
    degrees, rest = divmod(round(600 * abs(angle)), 600)
    show(label, "%s%dd%02d.%d'" % (signs[angle < 0], degrees % 360, rest // 10, rest % 10))


def show_line(computed_alt: float, azimuth: float, intercept_nm: float) -> None:
    """Show what is needed to plot a line of position."""
    show_minutes("Hc", computed_alt)
    show("Zn", tenths(azimuth))
    show("Away nm" if intercept_nm < 0 else "Toward nm", tenths(abs(intercept_nm)))
