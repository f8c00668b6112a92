"""Which of the library's two catalogues a body comes from."""

from skypoint.bodies.body import Body
from skypoint.bodies.catalogue import CatalogueObject, find_in_catalogue


def is_in_second_catalogue(body: Body) -> bool:
    if not isinstance(body, CatalogueObject):
        return False
    found = find_in_catalogue(body.name)
    return found is None or found.designation != body.designation
