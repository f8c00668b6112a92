"""An emulated Raspberry Pi Pico that runs real MicroPython firmware."""

import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from importlib.util import find_spec
from pathlib import Path, PurePosixPath

from skypoint_tools.device.compiling import library_files
from skypoint_tools.errors import UserError

_FLASH = {"block_size": 4096, "block_count": 352, "prog_size": 256, "disk_version": 0x20000}
# Short directory blocks with no files inside them cut the time of an import by a third.
_QUICK_LOOKUPS = {"metadata_max": 2048, "inline_max": 1, "read_size": 32, "cache_size": 256}
_BOOT_S = 120


def library_on_flash() -> dict[str, bytes]:
    """The compiled library, where `skypoint deploy` would put it."""
    return {f"lib/{path}": contents for path, contents in library_files().items()}


def flash_image(files: Mapping[str, bytes]) -> bytes:
    """A Pico's file system holding the files, which is far quicker than copying them."""
    _require_extra()
    from littlefs import LittleFS  # Imported here, so that the other commands run without it.

    flash = LittleFS(**_FLASH, **_QUICK_LOOKUPS)  # pyright: ignore[reportArgumentType]
    for path, contents in files.items():
        if "/" in path:
            flash.makedirs(str(PurePosixPath(path).parent), exist_ok=True)
        with flash.open(path, "wb") as file:
            file.write(contents)
    return bytes(flash.context.buffer)  # pyright: ignore[reportAttributeAccessIssue]


@contextmanager
def emulated_pico(uf2: Path, files: Mapping[str, bytes] | None = None) -> Iterator[str]:
    """Start a Pico with the files on its flash, and give its port on this machine's loopback."""
    with tempfile.TemporaryDirectory() as folder:
        image, log = Path(folder, "flash.img"), Path(folder, "log")
        image.write_bytes(flash_image(files or {}))
        command = [sys.executable, "-m", "rp2040py", "--log-level", "info", "micropython"]
        command += ["--image", str(uf2.resolve()), "--littlefs", str(image), "--tcp-port", "0"]
        with log.open("wb") as output:
            emulator = subprocess.Popen(
                command, stdin=subprocess.DEVNULL, stdout=output, stderr=output
            )
        try:
            yield _announced_port(emulator, log)
        finally:
            emulator.kill()
            emulator.wait()


def _require_extra() -> None:
    if not (find_spec("rp2040py") and find_spec("littlefs")):
        raise UserError("the emulated Pico needs the `emulator` extra: pip install '.[emulator]'")


def _announced_port(emulator: subprocess.Popen[bytes], log: Path) -> str:
    deadline = time.monotonic() + _BOOT_S
    while emulator.poll() is None and time.monotonic() < deadline:
        if found := re.search(r"(socket://127\.0\.0\.1:\d+)\D", _text_of(log)):
            return found[1]
        time.sleep(0.05)
    cause = _text_of(log).strip().rpartition("\n")[2]
    raise UserError(f"the emulated Pico did not start: {cause}")


def _text_of(log: Path) -> str:
    return log.read_text("utf-8", errors="replace")  # On Windows it is written in a code page.
