"""The pocket almanac: buttons and bytes in, drawing calls out, and no hardware."""

# What to load first. A small stack holds only so many imports within imports, and `app` would
# reach this one too deep.
from skypoint._gadget.whereabouts import Whereabouts as _Whereabouts  # noqa: F401 # pyright: ignore
