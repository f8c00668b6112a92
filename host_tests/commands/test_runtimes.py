"""What happens where a runtime cannot be built, or the user brings their own."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from skypoint_tools.device import runtimes

SOME_TESTS = Path(__file__).parents[1] / "geometry/test_vectors.py"
AS_MACOS = "runtimes.sys = types.SimpleNamespace(platform='darwin')"
BUILD_FAILS = "runtimes._obstacle = lambda name: None; runtimes.subprocess.call = lambda *a, **k: 1"


def run_tests(cache, machine, ci):
    program = (
        f"import sys, types, pytest; from skypoint_tools.device import runtimes; {machine}\n"
        "sys.exit(pytest.main(sys.argv[1:]))"
    )
    return subprocess.run(
        [sys.executable, "-c", program, "-q", "-p", "no:cacheprovider", "-k", "f32", SOME_TESTS],
        env=os.environ | {"SKYPOINT_RUNTIMES": str(cache), "CI": ci},
        capture_output=True,
        text=True,
    )


def test_a_machine_that_cannot_build_skips_with_one_line(tmp_path):
    done = run_tests(tmp_path, AS_MACOS, ci="true")
    assert done.returncode == 0
    assert done.stdout.count("no f32 runtime: it is built only on Linux") == 1


@pytest.mark.parametrize(("ci", "status"), [("", 0), ("true", 1)])
def test_a_failed_build_is_a_failure_only_in_ci(tmp_path, ci, status):
    done = run_tests(tmp_path, BUILD_FAILS, ci)
    assert done.returncode == status
    assert "could not build f32" in done.stdout


def test_the_users_own_file_is_used(skypoint, tmp_path, monkeypatch):
    monkeypatch.setenv("SKYPOINT_RUNTIMES", str(tmp_path / "cache"))
    (tmp_path / "mine.uf2").write_bytes(b"UF2\n")
    assert skypoint("runtimes", "--use", "pico", tmp_path / "mine.uf2").returncode == 0
    assert runtimes.find_runtime("pico").read_bytes() == b"UF2\n"
    assert "must be one of" in skypoint("runtimes", "--use", "esp32", "mine.bin").stderr
    assert "No such file" in skypoint("runtimes", "--use", "pico", tmp_path / "none.uf2").stderr


def test_it_names_the_packages_before_it_installs_them(tmp_path, monkeypatch, capsys):
    def recipe(command, env, **_):
        said.append(capsys.readouterr().err)
        asked_for.extend(env["APT_PACKAGES"].split())

    said, asked_for = [], []
    monkeypatch.setenv("SKYPOINT_RUNTIMES", str(tmp_path))
    monkeypatch.setenv("PATH", str(tmp_path))  # A machine with nothing installed.
    monkeypatch.setattr(runtimes, "_obstacle", lambda name: None)
    monkeypatch.setattr(runtimes.subprocess, "call", recipe)
    runtimes.build(["cortex-m3", "indi_lx200basic"])
    assert {"qemu-system-arm", "gcc-arm-none-eabi", "indi-bin"} < set(asked_for)
    assert f"apt-get: {' '.join(asked_for)}\n" in said[0]
