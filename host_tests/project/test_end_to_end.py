"""Deploying to the emulated Pico, checking it and pointing with it, all through mpremote."""

import json
import re

import pytest

from skypoint_tools.device.emulator import emulated_pico, library_on_flash


def test_deploy_check_and_sky_on_the_emulated_pico(skypoint, uf2):
    # The whole library would take the emulator eight minutes to receive, so it starts with most.
    flash = library_on_flash()
    missing = [path for path in flash if "/skypoint/sky/" in path or path.endswith("/_earth.mpy")]
    with emulated_pico(uf2, {path: flash[path] for path in flash if path not in missing}) as port:
        deployed = skypoint("deploy", "--port", port)
        assert f" {len(missing)} files copied" in deployed.stdout, deployed.stderr

        checked = skypoint("check", "--port", port)
        assert checked.returncode == 0, checked.stdout + checked.stderr
        passed = re.fullmatch(r"(\d+) passed, 0 failed", checked.stdout.splitlines()[-1])
        assert int(passed[1]) >= 88

        sydney = ("--at", "-33.87,151.21", "--time", "2024-12-18T03:30Z", "--pressure", "0")
        (sun,) = json.loads(skypoint("sky", "--port", port, *sydney, "--json", "sun").stdout)
    assert (sun["alt"], sun["az"]) == pytest.approx((66.1257, 289.5645), abs=0.0001)
