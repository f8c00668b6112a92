"""A planet's tables by its name. The imports are written out so that a linker can follow them."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint.bodies._earth import Orbit
    from skypoint.bodies._series import Table


def planet_tables(name: str) -> "tuple[Table, Orbit, tuple[float, float]]":
    """Its series, its orbit, and the shares of a tolerance for the Earth's series and its own."""
    # Imported here, so that each table takes heap only if its planet is used.
    if name == "mercury":
        from skypoint.bodies.data._mercury import ORBIT, SHARES, TABLE
    elif name == "venus":
        from skypoint.bodies.data._venus import ORBIT, SHARES, TABLE
    elif name == "mars":
        from skypoint.bodies.data._mars import ORBIT, SHARES, TABLE
    elif name == "jupiter":
        from skypoint.bodies.data._jupiter import ORBIT, SHARES, TABLE
    elif name == "saturn":
        from skypoint.bodies.data._saturn import ORBIT, SHARES, TABLE
    elif name == "uranus":
        from skypoint.bodies.data._uranus import ORBIT, SHARES, TABLE
    elif name == "neptune":
        from skypoint.bodies.data._neptune import ORBIT, SHARES, TABLE
    else:
        raise ValueError("there is no table for %r" % name)
    return TABLE, ORBIT, SHARES
