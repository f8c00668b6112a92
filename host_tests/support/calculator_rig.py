"""Runs a bundle as a calculator would: under its heap, with no module but `math`."""

import subprocess
import tempfile
from pathlib import Path

from skypoint_tools.bundling import MODELS
from skypoint_tools.device.interpreter import word_bits


def run_bundle(calculator, directory, model, entry=None, typed=""):
    """What the bundle prints, prompts included, when its entry is imported and `typed` is typed.

    `calculator` is `runtime("calculator")`. The entry is by default the file of shortest name.
    """
    entry = Path(entry or min((path.stem for path in Path(directory).glob("*.py")), key=len)).stem
    heap = MODELS[model].heap * word_bits(calculator) // 32
    command = [calculator, "-X", f"heapsize={heap}", "-c", f"import {entry}"]
    result = subprocess.run(
        command, cwd=directory, input=typed, capture_output=True, text=True, timeout=120
    )
    assert result.returncode == 0 and not result.stderr, result.stdout[-600:] + result.stderr
    return result.stdout


def compile_bundle(mpy_cross, directory):
    """Check that every file compiles. `mpy_cross` is `runtime("mpy-cross-1.9.4")`."""
    paths = sorted(Path(directory).glob("*.py"))
    assert paths, f"no bundle in {directory}"
    with tempfile.TemporaryDirectory() as scratch:
        for path in paths:
            command = [mpy_cross, "-o", f"{scratch}/out.mpy", path]
            result = subprocess.run(command, capture_output=True, text=True)
            assert result.returncode == 0, result.stdout + result.stderr
