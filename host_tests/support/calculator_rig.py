"""Runs a bundle as a calculator would: under its heap, with no module but `math`."""

import subprocess
import tempfile
from pathlib import Path

from skypoint_tools.device.interpreter import word_bits
from skypoint_tools.toolchain.calculator import MODELS

# The runtimes that stand in for calculators: MicroPython 1.25, and 1.9.2.
CORES = "calculator", "old-core"
SPARE = 0.08
_STARTS = {"numworks": "from {} import *"}


def run_bundle(core, directory, model, entry=None, typed="", heap=None):
    """What the bundle prints, prompts included, when it is started and `typed` is typed.

    `core` is the `runtime` of one of `CORES`. The entry is by default the file of shortest name,
    and the heap the model's.
    """
    result = _start(core, directory, model, entry, typed, heap or MODELS[model].heap)
    assert result.returncode == 0 and not result.stderr, result.stdout[-600:] + result.stderr
    return result.stdout


def failing_heaps(core, directory, model, entry, typed, heaps):
    """Those of the heap sizes in which a bundle fails. It may fail in one and not in a smaller."""
    results = {heap: _start(core, directory, model, entry, typed, heap) for heap in heaps}
    return [heap for heap, each in results.items() if each.returncode or "No memory" in each.stdout]


def compile_bundle(mpy_cross, directory):
    """Check that every file compiles. `mpy_cross` is `runtime("mpy-cross-1.9.4")`."""
    paths = sorted(Path(directory).glob("*.py"))
    assert paths, f"no bundle in {directory}"
    with tempfile.TemporaryDirectory() as scratch:
        for path in paths:
            command = [mpy_cross, "-o", f"{scratch}/out.mpy", path]
            result = subprocess.run(command, capture_output=True, text=True)
            assert result.returncode == 0, result.stdout + result.stderr


def _start(core, directory, model, entry, typed, heap):
    entry = Path(entry or min((path.stem for path in Path(directory).glob("*.py")), key=len)).stem
    statement = _STARTS.get(model, "import {}").format(entry)
    command = [core, "-X", f"heapsize={heap * word_bits(core) // 32}", "-c", statement]
    # The old core slices text by bytes, so it can print half a character.
    return subprocess.run(
        command, cwd=directory, input=typed, capture_output=True, errors="replace", timeout=120
    )
