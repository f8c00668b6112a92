"""The library as .mpy files."""

import os
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from pathlib import Path

import mpy_cross

from skypoint_tools.errors import UserError
from skypoint_tools.paths import LIBRARY

# Any MicroPython since 1.19 loads plain bytecode of version 6, whatever its sub-version.
CURRENT_MPY_VERSION = 6
_ARCHIVED_COMPILERS = {5: "v1.12"}
MPY_VERSIONS = (*_ARCHIVED_COMPILERS, CURRENT_MPY_VERSION)

_scratch = cache(lambda: tempfile.TemporaryDirectory(prefix="skypoint-"))


def compile_source(text: str, name: str, mpy_version: int = CURRENT_MPY_VERSION) -> bytes:
    """Bytecode for source text. `name` is what tracebacks will show."""
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        source.write_text(text, encoding="utf-8")
        done = subprocess.run(
            [_compiler(mpy_version), "-s", name, "-o", output, source],
            capture_output=True,
            text=True,
        )
        if done.returncode:
            raise UserError(f"cannot compile {name}: {' '.join(done.stderr.split())}")
        return output.read_bytes()


def library_files(
    compiled: bool = True, mpy_version: int = CURRENT_MPY_VERSION
) -> dict[str, bytes]:
    """The contents of each module, by a path such as `skypoint/sky/observer.mpy`."""
    sources = {
        path.relative_to(LIBRARY.parent).as_posix(): path.read_bytes()
        for path in sorted(LIBRARY.rglob("*.py"))
    }
    if not compiled:
        return sources

    def bytecode(path: str) -> bytes:
        # The board keeps each file's name in its heap, so the folders are left out.
        return compile_source(sources[path].decode(), Path(path).name, mpy_version)

    with ThreadPoolExecutor() as pool:
        paths = [path.removesuffix(".py") + ".mpy" for path in sources]
        return dict(zip(paths, pool.map(bytecode, sources), strict=True))


@cache
def compiled_library() -> Path:
    """A folder for MICROPYPATH that holds the compiled library until this process ends."""
    folder = Path(_scratch().name)
    for path, contents in library_files().items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(contents)
    return folder


@cache
def _compiler(mpy_version: int) -> Path:
    folder = Path(mpy_cross.__file__).parent
    if mpy_version != CURRENT_MPY_VERSION:
        folder = folder / "archive" / _ARCHIVED_COMPILERS[mpy_version]
    compiler = next(folder.glob("mpy-cross*"))
    if not os.access(compiler, os.X_OK):
        compiler.chmod(0o755)  # Some of its wheels lose the permission.
    return compiler
