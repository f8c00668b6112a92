"""Real MicroPython runtimes and the other programs that the tests need, built once and kept."""

import hashlib
import os
import platform
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path
from typing import NamedTuple

from filelock import FileLock
from platformdirs import user_cache_path

from skypoint_tools import size_limits
from skypoint_tools.errors import UserError

_RECIPES = Path(__file__).parent
_IS_X86 = platform.machine().lower() in ("x86_64", "amd64")
_COMPILER = ("build-essential", "xz-utils", *(["gcc-multilib"] if _IS_X86 else []))
_ARM_COMPILER = (*_COMPILER, "gcc-arm-none-eabi", "libnewlib-arm-none-eabi")


class _Runtime(NamedTuple):
    """What the build leaves, the Debian packages it takes, and the programs needed to use it."""

    file: str
    packages: tuple[str, ...] = ()
    programs: tuple[str, ...] = ()


_RUNTIMES = {
    "f64": _Runtime("micropython-f64", _COMPILER),
    "f32": _Runtime("micropython-f32", _COMPILER),
    "f30": _Runtime("micropython-f30", _COMPILER),
    "calculator": _Runtime("micropython-calculator", _COMPILER),
    "old-core": _Runtime("micropython-old-core", _COMPILER),
    "pico": _Runtime("pico.uf2", (*_ARM_COMPILER, "cmake", "libstdc++-arm-none-eabi-newlib")),
    "cortex-m3": _Runtime(
        "cortex-m3.tar",
        (*_ARM_COMPILER, "qemu-system-arm"),
        programs=("make", "arm-none-eabi-gcc", "qemu-system-arm"),
    ),
    "mpy-cross-1.9.4": _Runtime("mpy-cross-1.9.4"),
    "indi_lx200basic": _Runtime("indi_lx200basic", ("indi-bin",)),
    "indi_lx200generic": _Runtime("indi_lx200generic", ("indi-bin",)),
}
NAMES = tuple(_RUNTIMES)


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
    return _existing(name) or cache_folder() / _RUNTIMES[name].file


def build(names: list[str]) -> None:
    """Build those that are missing and that this machine can build, from one download."""
    folder = cache_folder()
    folder.mkdir(parents=True, exist_ok=True)
    with FileLock(folder / "lock"):  # Tests run in parallel.
        missing = [name for name in names if not _existing(name) and not _obstacle(name)]
        if not missing:
            return
        print(f"Building {', '.join(missing)} once, in a few minutes...", file=sys.stderr)
        packages = " ".join(_packages_to_install(missing))
        if packages:
            how = "sudo apt-get" if os.geteuid() else "apt-get"
            print(f"This first installs, with {how}: {packages}", file=sys.stderr, flush=True)
        with (folder / "build.log").open("w") as log:
            failed = subprocess.call(
                ["bash", _RECIPES / "build.sh", folder, *missing],
                env=os.environ | {"PYTHON": sys.executable, "APT_PACKAGES": packages},
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
            )
    if failed:
        unbuilt = ", ".join(name for name in missing if not _existing(name))
        raise BuildFailed(f"could not build {unbuilt}: see {log.name}")


def check_name(name: str) -> None:
    if name not in _RUNTIMES:
        raise UserError(f"the runtime must be one of {', '.join(NAMES)}, not {name!r}")


def use(name: str, file: Path) -> None:
    """From now on, take the user's own interpreter or firmware for a runtime."""
    check_name(name)
    size_limits.FIRMWARE.check_file(file)
    _own(name).parent.mkdir(parents=True, exist_ok=True)
    shutil.copy(file, _own(name))


def cache_folder() -> Path:
    """Where the runtimes are kept, with whatever is made from them."""
    if os.environ.get("SKYPOINT_RUNTIMES"):
        return _home()
    # A changed recipe builds afresh.
    paths = [*_RECIPES.glob("*.sh"), *_RECIPES.glob("[a-z]*/*.*")]
    recipes = b"".join(path.read_bytes() for path in sorted(paths))
    return _home() / f"runtimes-{hashlib.sha256(recipes).hexdigest()[:8]}"


def _home() -> Path:
    return Path(os.environ.get("SKYPOINT_RUNTIMES") or user_cache_path("skypoint")).absolute()


def _own(name: str) -> Path:
    return _home() / "own" / _RUNTIMES[name].file


def _existing(name: str) -> Path | None:
    if not all(map(shutil.which, _RUNTIMES[name].programs)):
        return None
    places = [_own(name), cache_folder() / _RUNTIMES[name].file]
    if name == "f64":
        places.append(Path(sysconfig.get_path("scripts"), "micropython"))  # The one from PyPI.
    if name.startswith("indi") and (installed := shutil.which(name)):
        places.append(Path(installed))
    return next((path for path in places if path.exists()), None)


def _packages_to_install(names: list[str]) -> list[str]:
    wanted = {package for name in names for package in _RUNTIMES[name].packages}
    if not (wanted and shutil.which("dpkg-query")):
        return sorted(wanted)
    listing = ["dpkg-query", "--show", "--showformat", "${db:Status-Status} ${Package}\\n"]
    lines = subprocess.run(listing, capture_output=True, text=True).stdout.splitlines()
    return sorted(package for package in wanted if f"installed {package}" not in lines)


def _obstacle(name: str) -> str | None:
    if name in ("f30", "mpy-cross-1.9.4") and not _IS_X86:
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
