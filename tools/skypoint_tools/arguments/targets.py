"""Targets as people type them."""

from skypoint import find
from skypoint.bodies.body import Body
from skypoint.sky.lookup import known_names
from skypoint_tools.errors import UserError


def body(name: str) -> Body:
    """The named body, or an error that suggests near matches."""
    try:
        return find(name)
    except ValueError:
        from difflib import get_close_matches

        spellings = {known.lower(): known for known in known_names()}
        near = [spellings[match] for match in get_close_matches(name.strip().lower(), spellings)]
        hint = (
            f"did you mean {' or '.join(near)}?"
            if near
            else "name the Sun, the Moon, a planet, a bright star or M1 to M110"
        )
        raise UserError(f"unknown target {name!r}: {hint}") from None
