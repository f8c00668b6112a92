"""The names that three buttons can choose from, in groups, whatever star table the board has."""

from skypoint.bodies.catalogue import catalogue_names
from skypoint.sky.lookup import SOLAR_SYSTEM

_MESSIER_OBJECTS = 110


def groups() -> list[str]:
    initials = {name[0] for name in catalogue_names() if _is_proper_name(name)}
    return ["Solar system", "Messier"] + [initial + "..." for initial in sorted(initials)]


def names_in(group: str) -> list[str]:
    if group == "Solar system":
        return list(SOLAR_SYSTEM)
    if group == "Messier":
        return ["M%d" % number for number in range(1, _MESSIER_OBJECTS + 1)]
    return sorted(
        name for name in catalogue_names() if name[0] == group[0] and _is_proper_name(name)
    )


def _is_proper_name(name: str) -> bool:
    """Rather than a designation, such as alpha Lyr, 47 UMa, M31, N Vel or HR 1."""
    return name[0].isupper() and name[1:2].isalpha() and not name[-1].isdigit()
