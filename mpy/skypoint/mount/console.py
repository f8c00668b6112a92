"""The released name of `skypoint.pointer.console`."""

from skypoint.pointer.console import Console as Console
