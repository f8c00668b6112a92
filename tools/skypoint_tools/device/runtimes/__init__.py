"""Real MicroPython runtimes and the other programs that the tests need, built once and kept."""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

from filelock import FileLock
from platformdirs import user_cache_path

from skypoint_tools.errors import UserError

_RECIPES = Path(__file__).parent
_FILES = {
    "f64": "micropython-f64",
    "f32": "micropython-f32",
    "f30": "micropython-f30",
    "calculator": "micropython-calculator",
    "pico": "pico.uf2",
    "mpy-cross-1.9.4": "mpy-cross-1.9.4",
    "indi_lx200basic": "indi_lx200basic",
    "indi_lx200generic": "indi_lx200generic",
}
NAMES = tuple(_FILES)


class Unavailable(UserError):
    """This kind of machine cannot build the runtime."""


class BuildFailed(UserError):
    """This machine should have been able to build the runtime."""


def find_runtime(name: str) -> Path:
    """The user's own file for a runtime, or else the one built here, which is built if need be."""
    if not _existing(name):
        if obstacle := _obstacle(name):
            raise Unavailable(f"no {name} runtime: {obstacle}; `skypoint runtimes --use` takes one")
        build([name])
    return _existing(name) or _cache() / _FILES[name]


def build(names: list[str]) -> None:
    """Build those that are missing and that this machine can build, from one download."""
    folder = _cache()
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):  # Tests run in parallel.
        missing = [name for name in names if not _existing(name) and not _obstacle(name)]
        if not missing:
            return
        print(f"Building {', '.join(missing)} once, in a few minutes...", file=sys.stderr)
        with (folder / "build.log").open("w") as log:
            failed = subprocess.call(
                ["bash", _RECIPES / "build.sh", folder, *missing],
                env=os.environ | {"PYTHON": sys.executable},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
    if failed:
        unbuilt = ", ".join(name for name in missing if not _existing(name))
        raise BuildFailed(f"could not build {unbuilt}: see {log.name}")


def use(name: str, file: Path) -> None:
    """From now on, take the user's own interpreter or firmware for a runtime."""
    if name not in _FILES:
        raise UserError(f"the runtime must be one of {', '.join(NAMES)}, not {name!r}")
    _own(name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, _own(name))


def _home() -> Path:
    return Path(os.environ.get("SKYPOINT_RUNTIMES") or user_cache_path("skypoint")).absolute()


def _own(name: str) -> Path:
    return _home() / "own" / _FILES[name]


def _cache() -> Path:
    if os.environ.get("SKYPOINT_RUNTIMES"):
        return _home()
    # A changed recipe builds afresh.
    recipes = b"".join(path.read_bytes() for path in sorted(_RECIPES.glob("*.sh")))
    return _home() / f"runtimes-{hashlib.sha256(recipes).hexdigest()[:8]}"


def _existing(name: str) -> Path | None:
    places = [_own(name), _cache() / _FILES[name]]
    if name == "f64":
        places.append(Path(sysconfig.get_path("scripts"), "micropython"))  # The one from PyPI.
    if name.startswith("indi") and (installed := shutil.which(name)):
        places.append(Path(installed))
    return next((path for path in places if path.exists()), None)


def _obstacle(name: str) -> str | None:
    is_x86 = platform.machine().lower() in ("x86_64", "amd64")
    if name in ("f30", "mpy-cross-1.9.4") and not is_x86:
        return "it needs an x86-64 machine"
    if sys.platform != "linux":
        return "it is built only on Linux"
    if name == "mpy-cross-1.9.4":
        return None
    if platform.freedesktop_os_release().get("ID") != "debian":
        return "it is built from Debian's packages, on Debian"
    if os.geteuid() and not shutil.which("sudo"):
        return "installing its build tools needs root or sudo"
    return None
