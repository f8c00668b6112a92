"""The record that the mount is away from home: an empty file, which is there or is not.

A power cut cannot tear it, and making it takes next to no heap or flash.
"""

import errno
import os

FILE = "sky_pointer.away"


def load(path: str) -> bool:
    """If the flash cannot say, it is safer to take the mount to be away."""
    try:
        os.stat(path)
    except OSError as error:
        return error.errno != errno.ENOENT
    return True


def save(path: str, is_away: bool) -> None:
    if is_away:
        with open(path, "wb"):
            pass
    elif load(path):
        os.remove(path)
