"""The released name of `skypoint.pointer.settings`."""

from skypoint.pointer.settings import checked_settings as checked_settings
