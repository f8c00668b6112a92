"""The released name of `skypoint.pointer.pointer`."""

from skypoint.pointer.pointer import Pointer as Pointer
