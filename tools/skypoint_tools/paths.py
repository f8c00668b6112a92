"""Where the library and the examples are, in a checkout or an installed wheel."""

from pathlib import Path

import skypoint

LIBRARY = Path(skypoint.__file__).parent

_INSTALLED_EXAMPLES = Path(__file__).parent / "firmware_examples"
EXAMPLES = (
    _INSTALLED_EXAMPLES
    if _INSTALLED_EXAMPLES.is_dir()
    else Path(__file__).parents[2] / "firmware_examples"
)

# The viper kernel is outside the package, so that mip, calculators and CPython never see it.
_INSTALLED_KERNEL = Path(__file__).parent / "native" / "_kernel.py"
KERNEL = _INSTALLED_KERNEL if _INSTALLED_KERNEL.is_file() else LIBRARY.parent / "native/_kernel.py"
KERNEL_MODULE = "skypoint.bodies._kernel"
