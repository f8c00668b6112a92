"""Each way to install the project gives all of it."""

import json
import os
import shutil
import subprocess
import sys
import tomllib
import venv

import pytest

from skypoint_tools.cli import COMMANDS
from skypoint_tools.generate.package import PACKAGE_JSON, package_json
from skypoint_tools.paths import LIBRARY

ROOT = LIBRARY.parents[1]
VERSION = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]["version"]
LONDON = ("--at", "51.48,0")
SCRIPT = """from skypoint import Instant, Observer, find
print(Observer(51.5, 0).look(find("sun"), Instant(2026, 1, 1)))
"""


def test_package_json_lists_every_module():
    assert PACKAGE_JSON.read_text() == package_json(), "python -m skypoint_tools.generate.package"
    assert json.loads(PACKAGE_JSON.read_text())["version"] == VERSION


def test_the_manifest_freezes_the_whole_package():
    described, frozen = {}, []
    manifest = LIBRARY.parent / "manifest.py"
    exec(manifest.read_text(), {"metadata": described.update, "package": frozen.append})
    assert [manifest.parent / name for name in frozen] == [LIBRARY]
    assert described["version"] == VERSION


def call(*command, **options):
    done = subprocess.run(list(map(str, command)), capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def as_wheel(source):
    call(sys.executable, "-m", "pip", "wheel", "--no-deps", "-w", source / "dist", source)
    return next(source.glob("dist/*.whl"))


def as_git_url(source):
    identity = ("-c", "user.name=test", "-c", "user.email=test@example.invalid")
    for arguments in (("init",), ("add", "."), (*identity, "commit", "-m", "Test")):
        call("git", *arguments, cwd=source)
    return f"git+{source.as_uri()}"


@pytest.mark.parametrize("package", [as_wheel, as_git_url])
def test_every_subcommand_works_once_installed(package, tmp_path, f32, simulated_port):
    source, scripts = tmp_path / "source", tmp_path / "venv/bin"
    shutil.copytree(
        ROOT, source, ignore=shutil.ignore_patterns(".git", ".venv*", "*cache*", "dist")
    )
    venv.create(tmp_path / "venv")
    pip = (sys.executable, "-m", "pip", "--python", scripts / "python")
    call(*pip, "install", "--no-compile", package(source))
    shutil.rmtree(source)
    (tmp_path / "script.py").write_text(SCRIPT)

    def skypoint(*arguments, typed=""):
        environment = os.environ | {"SKYPOINT_RUNTIMES": str(tmp_path / "runtimes")}
        return call(scripts / "skypoint", *arguments, cwd=tmp_path, input=typed, env=environment)

    assert call(scripts / "python", "script.py", cwd=tmp_path).startswith("<alt -61.")
    for command in COMMANDS:
        assert f"usage: skypoint {command}" in skypoint(command, "--help")
    assert "Altitude" in skypoint("sky", *LONDON, "--svg", "sky.svg")
    assert "2026" in skypoint("almanac", *LONDON, "--date", "2026-06-21", "--tz", "Europe/London")
    assert skypoint("check", "--micropython", f32.executable).endswith(" passed, 0 failed\n")
    assert "script.py" in skypoint("bundle", "--for", "numworks", "script.py", "-o", "bundle")
    assert "67.44" in skypoint("convert", "18:36:56.3", "+38:47:01", "--to", "galactic")
    assert "Lat" in skypoint("calc")
    assert "the Sun" in skypoint("bench", "sun", "--micropython", f32.executable)
    assert "micropython-f32" in skypoint("runtimes", "--use", "f32", f32.executable)
    port = simulated_port()
    assert "Reset the board" in skypoint("deploy", "--port", port, "--example", "sky_pointer")
