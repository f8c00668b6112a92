"""Bundling a script, and running the result within a calculator's limits."""

import re
from textwrap import dedent

import pytest

from skypoint_tools.toolchain.calculator import bundle
from support.calculator_rig import CORES, compile_bundle, failing_heaps, run_bundle

# Written out again, so that a slip in the bundler's own table cannot pass.
NAMES = {
    "numworks": r"[a-z][a-z0-9_]*",
    "casio": r"[A-Za-z][A-Za-z0-9]{0,7}",
    "ti84": r"[A-Z][A-Z0-9]{0,7}",
    "prime": r"[A-Za-z]\w*",
}


@pytest.fixture
def bundled(tmp_path):
    """Bundles source text, beside any sibling modules, and checks the files against the limits."""

    def make(source, model="numworks", siblings=None, name="script", **options):
        for stem, text in {name: source, **(siblings or {})}.items():
            (tmp_path / f"{stem}.py").write_text(dedent(text), encoding="utf-8")
        result = bundle(tmp_path / f"{name}.py", model, **options)
        for file, text in result.files.items():
            assert re.fullmatch(NAMES[model] + r"\.py", file)
            assert text.isascii()
            if model == "casio":
                assert len(text.splitlines()) <= 150
                assert max(map(len, text.splitlines())) <= 127
        if model == "numworks":
            assert sum(map(len, result.files.values())) <= 42_000
        return result

    return make


@pytest.fixture
def on_calculator(bundled, runtime, tmp_path, sweep):
    """What a script prints once bundled, compiled by 1.9.4 and run in the model's heap.

    It must also run on both cores in the heap that the bundler estimated.
    """

    def run(source, model="numworks", typed="", **options):
        result, folder = bundled(source, model, **options), tmp_path / "bundle"
        result.write(folder)
        compile_bundle(runtime("mpy-cross-1.9.4"), folder)
        for core in map(runtime, CORES):
            heaps = [result.heap + step * result.heap // 200 for step in range(sweep(1, 20))]
            assert failing_heaps(core, folder, model, result.entry, typed, heaps) == [], core.name
        return run_bundle(runtime("calculator"), folder, model, result.entry, typed)

    return run
