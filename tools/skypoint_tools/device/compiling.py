"""Source as .mpy files, for the firmware that is to load them."""

import hashlib
import os
import re
import subprocess
import tempfile
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from functools import cache
from importlib import metadata
from pathlib import Path
from typing import NamedTuple

import mpy_cross
from platformdirs import user_cache_path

from skypoint_tools.device.parts import module_paths
from skypoint_tools.errors import UserError
from skypoint_tools.paths import KERNEL, KERNEL_MODULE, LIBRARY

# Any MicroPython since 1.19 loads plain bytecode of version 6, whatever its sub-version.
CURRENT_MPY_VERSION = 6
MPY_VERSIONS = 5, CURRENT_MPY_VERSION
KERNEL_FILE = KERNEL_MODULE.replace(".", "/") + ".mpy"

# Machine code must match the sub-version too.
_CURRENT_SUB_VERSION = 3
_ARCHIVED_COMPILERS = {(5, 0): "v1.12", (6, 0): "v1.19", (6, 1): "v1.20.0", (6, 2): "v1.22.0"}
# In the order of their numbers in `sys.implementation._mpy`, from MicroPython's ".mpy files".
_ARCHITECTURES = (
    *("x86", "x64", "armv6", "armv6m", "armv7m", "armv7em", "armv7emsp", "armv7emdp"),
    *("xtensa", "xtensawin", "rv32imc"),
)

_compiler_release = cache(lambda: metadata.version("mpy-cross"))
_scratch = cache(lambda: tempfile.TemporaryDirectory(prefix="skypoint-"))


class Firmware(NamedTuple):
    """What a board can load. With no `mpy_version` that is source; with an `arch`, machine code."""

    mpy_version: int | None = CURRENT_MPY_VERSION
    arch: str | None = None
    sub_version: int = _CURRENT_SUB_VERSION
    wants_kernel: bool = True

    @classmethod
    def reported(cls, implementation: str, flags: int) -> "Firmware":
        """From the `name` and the `_mpy` of a board's `sys.implementation`."""
        version, sub_version, arch_number = flags & 0xFF, flags >> 8 & 3, flags >> 10 & 15
        # CircuitPython reports the same numbers for a format of its own.
        if implementation != "micropython" or version not in MPY_VERSIONS:
            return SOURCE_ONLY
        if version != CURRENT_MPY_VERSION:
            return cls(version)
        return cls(version, dict(enumerate(_ARCHITECTURES, 1)).get(arch_number), sub_version)

    @property
    def form(self) -> str:
        return f".mpy version {self.mpy_version}" if self.mpy_version else "source"


SOURCE_ONLY = Firmware(None)


def compile_source(
    text: str, name: str, mpy_version: int = CURRENT_MPY_VERSION, line_numbers: bool = True
) -> bytes:
    """Bytecode for source text. `name` is what tracebacks will show."""
    sub_version = _CURRENT_SUB_VERSION if mpy_version == CURRENT_MPY_VERSION else 0
    return _compiled(text, name, (mpy_version, sub_version), *(() if line_numbers else ("-O3",)))


def compile_for(firmware: Firmware, text: str, name: str) -> bytes:
    """As `compile_source`, but any viper or native function is compiled for the firmware's chip."""
    version = firmware.mpy_version or CURRENT_MPY_VERSION
    if firmware.arch is None:
        return compile_source(text, name, version)
    return _compiled(text, name, (version, firmware.sub_version), f"-march={firmware.arch}")


def compiled_kernel(firmware: Firmware) -> bytes | None:
    """The viper kernel, or `None` if the firmware has no use for it."""
    if firmware.arch is None or not firmware.wants_kernel:
        return None
    try:
        return compile_for(firmware, KERNEL.read_text("utf-8"), KERNEL.name)
    except UserError:  # An older compiler may lack the chip, or something that the kernel uses.
        return None


def kernel_note(firmware: Firmware) -> str:
    note = f"Series are summed by the kernel, compiled for {firmware.arch}."
    if firmware.arch == "xtensa":
        note += " An ESP8266 seldom has the memory for it, and then uses plain Python."
    return note


def library_files(
    compiled: bool = True, mpy_version: int = CURRENT_MPY_VERSION, arch: str | None = None
) -> dict[str, bytes]:
    """The contents of each module, by a path such as `skypoint/sky/observer.mpy`.

    With an `arch` such as "armv6m", the kernel is among them.
    """
    return library_for(Firmware(mpy_version, arch) if compiled else SOURCE_ONLY)


def library_for(firmware: Firmware) -> dict[str, bytes]:
    """As `library_files`, in the form that the firmware loads."""
    sources = {path: (LIBRARY.parent / path).read_bytes() for path in module_paths()}
    if (version := firmware.mpy_version) is None:
        return sources

    def bytecode(path: str) -> bytes:
        # The board keeps each file's name in its heap, so the folders are left out.
        return _remembered(_with_fewer_names(sources[path]), Path(path).name, version)

    with ThreadPoolExecutor() as pool:
        paths = [path.removesuffix(".py") + ".mpy" for path in sources]
        files = dict(zip(paths, pool.map(bytecode, sources), strict=True))
    kernel = compiled_kernel(firmware)
    return files | {KERNEL_FILE: kernel} if kernel else files


def _with_fewer_names(source: bytes) -> bytes:
    """The same lines, written so that the compiler leaves out names that would only take heap.

    Those are the imports for type checkers, and the names of private whole numbers.
    """
    source = source.replace(b"TYPE_CHECKING = False", b"").replace(b"TYPE_CHECKING", b"False")
    whole_number = rb"(?m)^(_[A-Z_]+) = (\d+(?: (?:\*|<<) \d+)?)(?=\s*(#|$))"
    return re.sub(whole_number, rb"\1 = const(\2)", source)


@cache
def compiled_library() -> Path:
    """A folder for MICROPYPATH that holds the compiled library until this process ends."""
    folder = Path(_scratch().name)
    for path, contents in library_files().items():
        (folder / path).parent.mkdir(parents=True, exist_ok=True)
        (folder / path).write_bytes(contents)
    return folder


def _remembered(source: bytes, name: str, mpy_version: int) -> bytes:
    """As `compile_source`, but kept in the user's cache folder from one run to the next."""
    recipe = f"{_compiler_release()} {mpy_version} {name} ".encode() + source
    kept = user_cache_path("skypoint") / "compiled" / hashlib.sha256(recipe).hexdigest()
    with suppress(OSError):
        return kept.read_bytes() or compile_source(source.decode(), name, mpy_version)
    bytecode = compile_source(source.decode(), name, mpy_version)
    with suppress(OSError):
        kept.parent.mkdir(parents=True, exist_ok=True)
        with tempfile.NamedTemporaryFile(dir=kept.parent, delete=False) as unfinished:
            unfinished.write(bytecode)
        os.replace(unfinished.name, kept)
    return bytecode


@cache
def _compiled(text: str, name: str, version: tuple[int, int], *options: str) -> bytes:
    with tempfile.TemporaryDirectory() as folder:
        source, output = Path(folder, "module.py"), Path(folder, "module.mpy")
        source.write_bytes(text.encode())  # As text, Windows would turn CR LF into two lines.
        command = [_compiler(version), *options, "-s", name, "-o", output, source]
        done = subprocess.run(command, capture_output=True, encoding="utf-8", errors="replace")
        if done.returncode:
            said = done.stderr.replace(str(source), name).partition("last):")[2] or done.stderr
            raise UserError(f"cannot compile {name}: {' '.join(said.split())}")
        return output.read_bytes()


@cache
def _compiler(version: tuple[int, int]) -> Path:
    folder = Path(mpy_cross.__file__).parent
    if version in _ARCHIVED_COMPILERS:
        folder = folder / "archive" / _ARCHIVED_COMPILERS[version]
    compiler = next(folder.glob("mpy-cross*"), None)
    if compiler is None:
        raise UserError(f"this mpy-cross cannot write .mpy version {version[0]}.{version[1]}")
    if not os.access(compiler, os.X_OK):
        compiler.chmod(0o755)  # Some of its wheels lose the permission.
    return compiler
