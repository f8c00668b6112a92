"""Writes mpy/package.json, the list of files for `mpremote mip install`.

python -m skypoint_tools.generate.package
"""

import json
from importlib import metadata

from skypoint_tools.device.compiling import library_files
from skypoint_tools.paths import LIBRARY

PACKAGE_JSON = LIBRARY.parent / "package.json"


def package_json() -> str:
    files = ",\n".join(f"    {json.dumps([path, path])}" for path in library_files(compiled=False))
    return f'{{\n  "version": "{metadata.version("skypoint")}",\n  "urls": [\n{files}\n  ]\n}}\n'


if __name__ == "__main__":
    PACKAGE_JSON.write_text(package_json())
