"""The field calculator. `import field` starts it, and `field.run()` starts it again."""

# The order matters on a board: imports nest only so deep, and the catalogue needs its large block
# of heap before compiling the topics has fragmented it.
# ruff: noqa: I001
import gc

from field_setup import SETUP
from skypoint.bodies.catalogue import find_in_catalogue  # noqa: F401

from field_angles import ANGLES
from field_clock import offer_the_clock
from field_convert import CONVERT
from field_discs import DISCS
from field_menu import main_menu, submenu
from field_noon import NOON_FIX
from field_precess import PRECESS
from field_rising import RISING
from field_sidereal import SIDEREAL
from field_where import WHERE


def run() -> None:
    """Offer every topic."""
    _keep_the_heap_unbroken()
    offer_the_clock()
    first = WHERE, RISING, CONVERT, PRECESS, ANGLES, SIDEREAL, NOON_FIX, DISCS, SETUP
    main_menu(first + (("Sights", _sights), ("Eclipse", _eclipses)))


def _keep_the_heap_unbroken() -> None:
    """A board that collects only when it is full has no large block left for a late import."""
    if hasattr(gc, "threshold"):
        gc.threshold(16384)  # type: ignore


# These two topics are large, so a board loads each only when it is chosen.
def _sights() -> None:
    from field_navigator import sight_tools

    submenu(sight_tools())


def _eclipses() -> None:
    from field_eclipses import ECLIPSES

    ECLIPSES[1]()


run()
