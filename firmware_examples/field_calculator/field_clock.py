"""Offers the zone, date and time of a computer's or a board's clock. Calculators have none."""

from field_setup import DATE, TIME, ZONE, from_clock, zone

# A board that was never set starts from a year before this, such as a Pico's 2021.
_FIRST_TRUSTED_YEAR = 2025


def offer_the_clock() -> None:
    """Make "now" the default answer, if there is a clock and it has been set."""
    try:
        from time import gmtime, localtime, time
    except ImportError:
        return
    if localtime()[0] < _FIRST_TRUSTED_YEAR:
        return
    knows_its_zone = hasattr(localtime(), "tm_gmtoff")

    def reading() -> tuple[int, ...]:
        # A board's clock is taken as it reads, since Thonny and mpremote set it to local time.
        return tuple(gmtime(time() + 3600 * zone()) if knows_its_zone else localtime())

    from_clock[DATE[0]] = lambda: "%d,%d,%d" % reading()[:3]
    from_clock[TIME[0]] = lambda: "%d,%d,%d" % reading()[3:6]
    if knows_its_zone:
        from_clock[ZONE[0]] = lambda: _typed_zone(localtime().tm_gmtoff // 60)


def _typed_zone(minutes: int) -> str:
    return ("-" if minutes < 0 else "") + "%d,%d" % divmod(abs(minutes), 60)
