"""Every topic, for a calculator with room for them all. `field.run()` starts it again."""

from field_angles import ANGLES
from field_convert import CONVERT
from field_discs import DISCS
from field_eclipses import ECLIPSES
from field_menu import main_menu, submenu
from field_navigator import sight_tools
from field_noon import NOON_FIX
from field_precess import PRECESS
from field_rising import RISING
from field_setup import SETUP
from field_sidereal import SIDEREAL
from field_where import WHERE


def run() -> None:
    first = WHERE, RISING, CONVERT, PRECESS, ANGLES, SIDEREAL, NOON_FIX, DISCS, SETUP
    main_menu(first + (("Sights", lambda: submenu(sight_tools())), ECLIPSES))


run()
