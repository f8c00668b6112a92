"""Writes the lists of files for `mpremote mip install`, and the manifests that freeze each part.

python -m skypoint_tools.generate.package
"""

import json
from collections.abc import Iterable
from importlib import metadata
from pathlib import Path

from skypoint_tools.device.parts import (
    CORE,
    STANDARD_PARTS,
    folder_of,
    module_paths,
    part_names,
    part_of,
    with_needs,
)
from skypoint_tools.paths import LIBRARY

PACKAGE_JSON = LIBRARY.parent / "package.json"
MANIFESTS = LIBRARY.parent / "manifests"

_MANIFEST_HEADER = """\
# Freezes one part, and those that it needs. Written by skypoint_tools.generate.package.
# ruff: noqa: F821
"""


def package_json(parts: Iterable[str] = STANDARD_PARTS) -> str:
    """mip cannot name a neighbour as a dependency, so a package lists the files of its needs."""
    paths = [p for part in with_needs(parts) for p in module_paths() if part_of(p) == part]
    files = ",\n".join(f"    {json.dumps([path, path])}" for path in paths)
    return f'{{\n  "version": "{metadata.version("skypoint")}",\n  "urls": [\n{files}\n  ]\n}}\n'


def manifest(part: str) -> str:
    rows = [f'include("{needed}.py")' for needed in with_needs([part]) if needed != part]
    if part == CORE:
        shared = [Path(path).name for path in module_paths() if folder_of(path) is None]
        rows.append(f'package("skypoint", files={json.dumps(shared)}, base_path="..")')
    folders = sorted({folder_of(p) or "" for p in module_paths() if part_of(p) == part} - {""})
    rows += [f'package("skypoint/{folder}", base_path="..")' for folder in folders]
    return _MANIFEST_HEADER + "".join(f"{row}\n" for row in rows)


def generated_files() -> dict[Path, str]:
    files = {PACKAGE_JSON: package_json()}
    for part in part_names():
        files[PACKAGE_JSON.with_stem(f"package-{part}")] = package_json([part])
        files[MANIFESTS / f"{part}.py"] = manifest(part)
    return files


def files_on_disk() -> list[Path]:
    return [*LIBRARY.parent.glob("package*.json"), *MANIFESTS.glob("*.py")]


if __name__ == "__main__":
    for old in files_on_disk():
        old.unlink()
    MANIFESTS.mkdir(exist_ok=True)
    for path, text in generated_files().items():
        path.write_text(text, encoding="utf-8", newline="\n")
