"""Linked, the gadgets do just what they do unlinked, on 32-bit MicroPython with simulated pins."""

import numpy as np
import pytest

from skypoint_tools.device.examples import example_script
from skypoint_tools.toolchain.board import BOARDS, link
from support import pocket_almanac_rig, sky_pointer_rig
from support.pocket_almanac_rig import LONDON, gps, tap, wait


def linked_into(folder, example):
    linked = link(example_script(example), BOARDS["micropython"])
    assert not [name for name, data in linked.files.items() if b"skypoint.bodies" in data]
    linked.write(folder)
    return folder


def flash(tmp_path, name):
    (tmp_path / name).mkdir()
    return tmp_path / name


def stored(folder):
    return {path.name: path.read_bytes() for path in folder.glob("*.json")}


@pytest.mark.devices
def test_the_pocket_almanac_shows_the_same_screens(f32, tmp_path, monkeypatch):
    steps = gps("2026-12-18 21:30:00", 51.48, 0) + wait(11)
    steps += tap("? >? >? o>>>>>>>? O>? o>>? o? o>>? o>>? O>o? O>oo>? O>oooo?")

    def screens(name):
        looks, said = pocket_almanac_rig.session(f32, flash(tmp_path, name), steps, LONDON)
        return [look.pixels.tobytes() for look in looks], said, stored(tmp_path / name)

    expected = screens("unlinked")
    monkeypatch.setattr(pocket_almanac_rig, "EXAMPLE", linked_into(tmp_path, "pocket_almanac"))
    assert screens("linked") == expected
    assert len(set(expected[0])) > 8


@pytest.mark.thorough
def test_the_sky_pointer_moves_and_answers_the_same(f32, tmp_path, monkeypatch):
    lines = "help", "goto vega", "sync", "status", "goto saturn", "goto alf Tau", "goto pluto"
    lines += "#:GR#:GD#:Sr05:00:00#:Sd+40*00:00#:MS#:GC#", "goto moon", "status", "park"
    scenario = {
        "seconds": 70,
        "lag_ms": 400,
        "gps": [0, "2026-12-18T17:00Z", "4800.00,N,01100.00,E"],
        "typed": [[12 + 5 * number, f"{line}\r"] for number, line in enumerate(lines)],
    }

    def night(name):
        return sky_pointer_rig.run(f32, flash(tmp_path, name), {"gps_rx_pin": 1}, **scenario)

    expected = night("unlinked")
    monkeypatch.setattr(sky_pointer_rig, "MAIN", linked_into(tmp_path, "sky_pointer") / "main.py")
    found = night("linked")
    assert (found.said, found.end) == (expected.said, expected.end)
    assert np.array_equal([found.tilt, found.turn], [expected.tilt, expected.turn])
    assert stored(tmp_path / "linked") == stored(tmp_path / "unlinked")
    assert "Vega" in found.said and np.ptp(found.turn) > 10
