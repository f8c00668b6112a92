"""From an empty board to an answer, all through mpremote, and the same with frozen firmware."""

import json
import re

import pytest

from skypoint_tools.device.board import Board
from skypoint_tools.device.emulator import emulated_pico, library_on_flash
from skypoint_tools.device.qemu import emulated_cortex_m3, firmware
from skypoint_tools.paths import LIBRARY

SYDNEY = "--at", "-33.87,151.21", "--time", "2024-12-18T03:30Z", "--pressure", "0"


def assert_it_finds_the_sun(skypoint, port):
    (sun,) = json.loads(skypoint("sky", "--port", port, *SYDNEY, "--json", "sun").stdout)
    assert (sun["alt"], sun["az"]) == pytest.approx((66.1257, 289.5645), abs=0.0001)


def cases_passed(skypoint, port, *topics):
    checked = skypoint("check", "--port", port, *topics)
    assert checked.returncode == 0, checked.stdout + checked.stderr
    return int(re.fullmatch(r"(\d+) passed, 0 failed", checked.stdout.splitlines()[-1])[1])


def test_deploy_check_and_sky_on_a_cortex_m3(skypoint, bare_firmware, sweep):
    # Every byte costs the emulator's serial port time, so the quick run starts with most of them.
    most = {path: data for path, data in library_on_flash().items() if "/sky/" not in path}
    with emulated_cortex_m3(bare_firmware, sweep(most, {})) as port:
        deployed = skypoint("deploy", "--port", port)
        assert deployed.returncode == 0, deployed.stderr
        assert cases_passed(skypoint, port, *sweep(["moon"], [])) >= sweep(1, 88)
        assert_it_finds_the_sun(skypoint, port)


def test_a_picos_own_float_routines_pass_the_check(skypoint, uf2, sweep):
    # The RP2040 takes its arithmetic and trigonometry from its ROM, and no other runtime does.
    with emulated_pico(uf2, library_on_flash()) as port:
        assert cases_passed(skypoint, port, *sweep(["triangles"], [])) >= sweep(5, 88)


def test_the_manifest_freezes_the_library(skypoint, runtime):
    runtime("cortex-m3")
    with emulated_cortex_m3(firmware([LIBRARY.parent / "manifest.py"])) as port:
        assert cases_passed(skypoint, port, "moon", "planet", "sunrise", "text") >= 6
        assert_it_finds_the_sun(skypoint, port)
        with Board.connect(port) as board:
            assert board.evaluate("__import__('os').listdir()") == []


def test_firmware_is_linked_again_when_what_it_freezes_has_changed(runtime, tmp_path):
    runtime("cortex-m3")
    manifest = tmp_path / "manifest.py"
    manifest.write_text("module('edited.py')")
    for version in "1", "2":
        (tmp_path / "edited.py").write_text(f"version = {version}")
        with emulated_cortex_m3(firmware([manifest])) as port, Board.connect(port) as board:
            assert board.evaluate("__import__('edited').version") == int(version)
