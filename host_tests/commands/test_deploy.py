"""`skypoint deploy` and `mip`, against real MicroPython with a simulated flash."""

import ast
import json
import re
import subprocess
import sys
from types import SimpleNamespace

import pytest
import serial

from skypoint_tools.cli import main
from skypoint_tools.device import board as board_module
from skypoint_tools.device.board import Board
from skypoint_tools.device.compiling import library_files
from skypoint_tools.device.emulator import library_on_flash
from skypoint_tools.device.examples import example_files, example_names
from skypoint_tools.paths import LIBRARY

WALK = """
import os
def walk(folder):
    for name, kind, _, size in list(os.ilistdir(folder + "/")):
        if kind == 0x4000:
            walk(folder + "/" + name)
        else:
            print((folder + "/" + name, size))
walk("")
"""
SYDNEY = ("--at", "-33.87,151.21", "--time", "2024-12-18T03:30Z", "--pressure", "0", "--json")


def sizes(port):
    with Board.connect(port) as board:
        entries = map(ast.literal_eval, board.run(WALK).splitlines())
    return {path[1:]: size for path, size in entries}


def expected_sizes(files):
    return {path: len(contents) for path, contents in files.items()}


def put(port, path, contents):
    with Board.connect(port) as board:
        board.run(f"with open({path!r}, 'wb') as file: file.write({contents!r})")


def get(port, path):
    with Board.connect(port) as board:
        return board.evaluate(f"open({path!r}, 'rb').read()")


def copied(done):
    assert done.returncode == 0, done.stderr
    return int(re.search(r"(\d+) files copied", done.stdout)[1])


def assert_one_line(done, text):
    assert done.returncode == 1
    assert len(done.stderr.splitlines()) == 1
    assert text in done.stderr


def assert_finds_the_sun(skypoint, port):
    (sun,) = json.loads(skypoint("sky", "--port", port, *SYDNEY, "sun").stdout)
    assert (sun["alt"], sun["az"]) == pytest.approx((66.1257, 289.5645), abs=0.0002)


def test_it_copies_only_what_changed_and_leaves_other_files(skypoint, simulated_port):
    port, library = simulated_port(), library_on_flash()
    put(port, "main.py", b"mine")
    first = skypoint("deploy", "--port", port)
    assert copied(first) == len(library)
    assert "100%" in first.stdout
    put(port, "lib/skypoint/notes.txt", b"mine too")
    assert copied(skypoint("deploy", "--port", port)) == 0

    observer = "lib/skypoint/sky/observer.mpy"
    put(port, observer, bytes(len(library[observer])))
    assert copied(skypoint("deploy", "--port", port)) == 1
    assert get(port, observer) == library[observer]
    assert sizes(port) == expected_sizes(library) | {"main.py": 4, "lib/skypoint/notes.txt": 8}
    assert_finds_the_sun(skypoint, port)


def test_an_interrupted_deploy_leaves_whole_files_and_resumes(skypoint, simulated_port):
    port, library = simulated_port(unplugged_at=60), expected_sizes(library_on_flash())
    assert_one_line(skypoint("deploy", "--port", port), "lost the board")
    arrived = {path: size for path, size in sizes(port).items() if path.endswith(".mpy")}
    assert arrived
    assert arrived.items() < library.items()
    assert copied(skypoint("deploy", "--port", port)) == len(library) - len(arrived)
    assert sizes(port) == library


def test_mip_installs_the_source_and_deploy_then_replaces_it(skypoint, simulated_port):
    port = simulated_port()
    mip = ["connect", port, "mip", "install", "./mpy/package.json"]
    subprocess.run([sys.executable, "-m", "mpremote", *mip], cwd=LIBRARY.parents[1], check=True)
    sources = {f"lib/{path}": data for path, data in library_files(compiled=False).items()}
    assert sizes(port) == expected_sizes(sources)
    assert_finds_the_sun(skypoint, port)
    assert copied(skypoint("deploy", "--port", port, "--source")) == 0
    skypoint("deploy", "--port", port)
    assert sizes(port) == expected_sizes(library_on_flash())


def test_an_example_replaces_nothing_of_the_users_unless_told(skypoint, simulated_port):
    port, example = simulated_port(), example_files("sky_pointer")
    put(port, "main.py", b"my program")
    put(port, "sky_pointer.json", b"my settings")
    deploy = ("deploy", "--port", port, "--example", "sky_pointer")

    assert "Kept the board's own main.py" in skypoint(*deploy).stdout
    assert get(port, "main.py") == b"my program"
    assert get(port, "safe_store.py") == example["safe_store.py"]

    skypoint(*deploy, "--replace-main")
    assert get(port, "main.py") == example["main.py"]
    assert get(port, "sky_pointer.json") == b"my settings"

    put(port, "main.py", b"my second program")
    skypoint(*deploy, "--replace-main", "--replace-settings")
    assert get(port, "sky_pointer.json") == example["sky_pointer.json"]
    backups = [get(port, name) for name in ("main.py.bak", "main.py.bak1", "sky_pointer.json.bak")]
    assert backups == [b"my program", b"my second program", b"my settings"]


def test_the_examples_bring_what_they_import():
    assert example_names() == ["field_calculator", "pocket_almanac", "sky_pointer"]
    assert {"safe_store.py", "ssd1306.py"} < set(example_files("pocket_almanac"))
    for gadget in ("pocket_almanac", "sky_pointer"):
        assert "edited_json.py" in example_files(gadget)  # Only safe_store imports it.
    assert "safe_store.py" not in example_files("field_calculator")


def test_a_full_flash_gets_one_line_and_no_half_file(skypoint, simulated_port):
    port = simulated_port(blocks=24)
    assert_one_line(skypoint("deploy", "--port", port), "flash is full")
    assert sizes(port).items() < expected_sizes(library_on_flash()).items()


def test_a_busy_port_gets_one_line(skypoint, simulated_port):
    port = simulated_port()
    with serial.Serial(port, exclusive=True):
        assert_one_line(skypoint("deploy", "--port", port), "busy")


def test_a_missing_port_gets_one_line(skypoint, tmp_path):
    assert_one_line(skypoint("deploy", "--port", tmp_path / "ttyACM0"), "no board")


def test_a_board_without_the_library_is_told_to_deploy(skypoint, simulated_port):
    assert_one_line(skypoint("sky", "--port", simulated_port(), *SYDNEY), "skypoint deploy")


def usb(device, manufacturer="MicroPython"):
    return SimpleNamespace(device=device, vid=1, manufacturer=manufacturer, serial_number="42")


def test_it_finds_the_one_board_among_the_ports(monkeypatch, capsys, simulated_port, tmp_path):
    def deploy_with(*ports):
        monkeypatch.setattr(board_module, "comports", lambda: ports)
        return main(["deploy"]), "".join(capsys.readouterr())

    assert deploy_with() == (
        1,
        "skypoint: no board found: plug one in with a data cable, or give --port\n",
    )
    status, said = deploy_with(usb(str(tmp_path / "a")), usb(str(tmp_path / "b")))
    assert status == 1
    assert "more than one board" in said
    status, said = deploy_with(usb(str(tmp_path / "gps"), "u-blox"), usb(simulated_port()))
    assert status == 0
    assert "as .mpy version 6" in said


@pytest.mark.parametrize(
    ("implementation", "flags", "said", "header"),
    [
        ("micropython", 0x0205, ".mpy version 5", b"M\x05"),
        ("micropython", 0x0007, "source", b'""'),
        ("circuitpython", 0x0306, "source", b'""'),
    ],
)
def test_other_firmware_gets_what_it_can_load(
    monkeypatch, capsys, simulated_port, implementation, flags, said, header
):
    evaluate, port = Board.evaluate, simulated_port()

    def as_other_firmware(board, expression):
        is_asking = "implementation" in expression
        return (implementation, flags) if is_asking else evaluate(board, expression)

    monkeypatch.setattr(Board, "evaluate", as_other_firmware)
    assert main(["deploy", "--port", port]) == 0
    assert f" as {said}:" in capsys.readouterr().out
    suffix = "py" if said == "source" else "mpy"
    assert get(port, f"lib/skypoint/__init__.{suffix}").startswith(header)
