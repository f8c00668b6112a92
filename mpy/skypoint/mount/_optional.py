"""The methods that a `Telescope` need not have, even by inheritance."""

TYPE_CHECKING = False
if TYPE_CHECKING:
    from skypoint._typing import Any


def call(telescope: object, method: str, *arguments: object) -> "Any":
    """What a method returns. One that the telescope lacks refuses, with a `ValueError`."""
    function = getattr(telescope, method, None)
    try:
        if callable(function):
            return function(*arguments)
    except NotImplementedError:
        pass
    raise ValueError("this telescope has no " + method)


def attempt(telescope: object, method: str, *arguments: object) -> bool:
    """Whether the telescope has the method and did not refuse."""
    try:
        call(telescope, method, *arguments)
    except ValueError:
        return False
    return True
