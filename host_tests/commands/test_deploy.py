"""`skypoint deploy` and `mip`, against real MicroPython with a simulated flash."""

import json
import re
import subprocess
import sys
from types import SimpleNamespace

import pytest
import serial

from skypoint_tools.cli import main
from skypoint_tools.device import board as board_module
from skypoint_tools.device.board import Board, BoardError
from skypoint_tools.device.board_files import BoardFiles
from skypoint_tools.device.compiling import KERNEL_FILE, SOURCE_ONLY, Firmware, library_for
from skypoint_tools.device.examples import example_files, example_names
from skypoint_tools.device.parts import STANDARD_PARTS, part_names, part_of, with_needs
from skypoint_tools.errors import UserError
from skypoint_tools.generate.package import package_json
from skypoint_tools.paths import LIBRARY
from support.deploying import assert_one_line, copied, deploy, get, put, run_on, sizes

PICO_W_BLOCKS = 212
SYDNEY = ("--at", "-33.87,151.21", "--time", "2024-12-18T03:30Z", "--pressure", "0", "--json")
FILL_THE_FLASH = """for n in range(99):
    with open("log%d" % n, "w") as file: file.write("x" * 4000)"""
CORE = "--parts", "core", "--no-kernel"


def library_sizes(parts=("core",), firmware=Firmware()):  # noqa: B008
    files = library_for(firmware).items()
    return {f"lib/{path}": len(data) for path, data in files if part_of(path) in parts}


def parts_on(port):
    return {part_of(path[4:]) for path in sizes(port) if path.startswith("lib/skypoint/")}


def assert_finds_the_sun(port):
    source = """from skypoint import Instant, Observer, find
seen = Observer(-33.87, 151.21, pressure_hpa=0).look(find("sun"), Instant(2024, 12, 18, 3, 30))
print([seen.alt, seen.az])"""
    assert json.loads(run_on(port, source)) == pytest.approx([66.1257, 289.5645], abs=0.0002)


def mip_install(port, folder):
    (folder / "skypoint").symlink_to(LIBRARY)
    (folder / "package.json").write_text(package_json())
    command = [sys.executable, "-m", "mpremote", "connect", port, "mip", "install"]
    subprocess.run([*command, "./package.json"], cwd=folder, capture_output=True)


def test_it_copies_only_what_changed_and_leaves_other_files(simulated_port):
    port, library = simulated_port(blocks=700), library_sizes(part_names())
    put(port, "main.py", b"mine")
    first = deploy("--port", port, "--no-kernel")
    assert copied(first) == len(library)
    assert "100%" in first.stdout and "Left out" not in first.stdout
    put(port, "lib/skypoint/notes.txt", b"mine too")

    observer = "lib/skypoint/sky/observer.mpy"
    whole = get(port, observer)
    put(port, observer, bytes(len(whole)))
    assert copied(deploy("--port", port, "--no-kernel")) == 1
    assert get(port, observer) == whole
    assert sizes(port) == library | {"main.py": 4, "lib/skypoint/notes.txt": 8}
    assert_finds_the_sun(port)


def test_an_interrupted_deploy_leaves_whole_files_and_resumes(simulated_port):
    port, library = simulated_port(unplugged_at=60), library_sizes()
    assert_one_line(deploy("--port", port, *CORE), "lost the board")
    arrived = {path: size for path, size in sizes(port).items() if path.endswith(".mpy")}
    assert arrived
    assert arrived.items() < library.items()
    assert copied(deploy("--port", port, *CORE)) == len(library) - len(arrived)
    assert sizes(port) == library


def test_deploy_takes_over_from_mip_on_a_flash_that_mip_has_filled(simulated_port, tmp_path):
    port = simulated_port(blocks=PICO_W_BLOCKS)
    mip_install(port, tmp_path)  # The core comes first, and the rest as far as it fits.
    assert sizes(port).items() >= library_sizes(firmware=SOURCE_ONLY).items()
    assert_finds_the_sun(port)
    with pytest.raises(BoardError, match="28"):
        run_on(port, FILL_THE_FLASH)

    assert copied(deploy("--port", port))
    assert parts_on(port) >= set(STANDARD_PARTS)
    assert not [path for path in sizes(port) if path.endswith((".py", ".part"))]
    assert_finds_the_sun(port)
    assert copied(deploy("--port", port)) == 0


def test_packed_every_part_fits_a_pico_w_and_every_module_imports(simulated_port):
    port = simulated_port(blocks=PICO_W_BLOCKS)
    assert "Left out" not in deploy("--port", port, "--packed", "--example", "sky_pointer").stdout
    # The core goes first, as the simulated board has stack for fewer nested imports than a Pico.
    sources = sorted(library_for(SOURCE_ONLY), key=lambda path: part_of(path) != "core")
    paths = [path.removesuffix(".py") for path in sources]
    modules = [path.removesuffix("/__init__").replace("/", ".") for path in paths]
    assert run_on(port, f"for name in {modules}: __import__(name)") == ""
    with pytest.raises(BoardError, match="no module named 'skypoint.sky.nothing'"):
        run_on(port, "import skypoint.sky.nothing")
    assert_finds_the_sun(port)


def test_what_does_not_fit_is_left_out_and_named(simulated_port):
    port = simulated_port(blocks=700)
    deploy("--port", port, "--packed", "--parts", ",".join(STANDARD_PARTS))
    with Board.connect(port) as board:
        used = 700 - BoardFiles(board).space().free_blocks
    port = simulated_port(blocks=used + 6)
    done = deploy("--port", port)
    assert copied(done)
    left_out = re.search(r"Left out for lack of room: (.*?)\.", done.stdout)[1].split(", ")
    assert parts_on(port) == set(part_names()) - set(left_out) >= set(STANDARD_PARTS)
    with pytest.raises(BoardError, match=f"run `skypoint deploy --parts {left_out[0]}`"):
        run_on(port, f"import skypoint.{left_out[0]}")


def test_parts_are_added_with_their_needs_and_removed_only_by_prune(simulated_port):
    port = simulated_port()
    deploy("--port", port, "--packed", "--parts", "pointer")
    assert parts_on(port) == set(with_needs(["pointer"])) >= {"core", "mount", "pointer"}
    assert "pocket" not in parts_on(port)
    assert copied(deploy("--port", port, "--packed", "--parts", "core")) == 0
    assert "Removed: mount" in deploy("--port", port, *CORE, "--prune").stdout
    assert sizes(port) == library_sizes()
    with pytest.raises(BoardError, match="no module named 'skypoint.mount'"):
        run_on(port, "import skypoint.mount")


def test_the_kernel_goes_only_where_it_can_run(simulated_port):
    port, path = simulated_port(), "from skypoint.bodies._series import SERIES_PATH as p; print(p)"
    assert "by the kernel" in deploy("--port", port, "--parts", "core").stdout
    assert run_on(port, path) == "kernel\n"
    assert_finds_the_sun(port)
    put(port, f"lib/{KERNEL_FILE}", library_for(Firmware(arch="xtensawin"))[KERNEL_FILE])
    assert run_on(port, path) == "plain\n"
    deploy("--port", port, *CORE)
    assert sizes(port) == library_sizes()


def test_an_example_replaces_nothing_of_the_users_unless_told(simulated_port):
    port, example = simulated_port(), example_files("sky_pointer")
    put(port, "main.py", b"my program")
    put(port, "sky_pointer.json", b"my settings")
    install = ("--port", port, "--example", "sky_pointer", "--packed", *CORE)

    assert "Kept the board's own main.py" in deploy(*install).stdout
    assert get(port, "main.py") == b"my program"
    assert get(port, "safe_store.py") == example["safe_store.py"]
    assert "pointer" in parts_on(port) and "pocket" not in parts_on(port)

    deploy(*install, "--replace-main")
    assert get(port, "main.py") == example["main.py"]
    assert get(port, "sky_pointer.json") == b"my settings"

    put(port, "main.py", b"my second program")
    deploy(*install, "--replace-main", "--replace-settings")
    assert get(port, "sky_pointer.json") == example["sky_pointer.json"]
    backups = [get(port, name) for name in ("main.py.bak", "main.py.bak1", "sky_pointer.json.bak")]
    assert backups == [b"my program", b"my second program", b"my settings"]


def test_the_examples_bring_what_they_import():
    assert example_names() == ["field_calculator", "pocket_almanac", "sky_pointer"]
    assert {"safe_store.py", "oled_panel.py"} < set(example_files("pocket_almanac"))
    for gadget in ("pocket_almanac", "sky_pointer"):
        assert "edited_json.py" in example_files(gadget)  # Only safe_store imports it.
    assert "safe_store.py" not in example_files("field_calculator")


def test_too_small_a_flash_gets_one_line_before_anything_is_written(simulated_port):
    port = simulated_port(blocks=24)
    assert_one_line(deploy("--port", port), "flash is full: this needs")
    assert sizes(port) == {}
    with Board.connect(port) as board, pytest.raises(UserError, match="flash is full at /big"):
        BoardFiles(board).write("/big", bytes(100_000), lambda _: None)
    assert sizes(port) == {}


def test_a_read_only_board_is_told_to_name_its_drive(simulated_port):
    port = simulated_port()
    as_circuitpython = """import builtins, os
def refuse(*_): raise OSError(30, "Read-only filesystem")
class ReadOnly:
    mount = umount = chdir = lambda *_: None
    getcwd = lambda _: "/"
    ilistdir = lambda *_: iter(())
    statvfs = lambda *_: (1024, 1024, 2000, 2000, 2000, 0, 0, 0, 0, 255)
    mkdir = open = refuse
os.umount("/"); os.mount(ReadOnly(), "/")"""
    run_on(port, as_circuitpython)
    assert_one_line(deploy("--port", port), "read-only from its REPL")


@pytest.mark.parametrize("folder", ["", "lib"])
def test_a_mounted_drive_gets_source(tmp_path, folder):
    (tmp_path / "main.py").write_text("mine")
    done = deploy("--to", tmp_path / folder, "--example", "pocket_almanac")
    files = (path for path in tmp_path.glob("lib/**/*") if path.is_file())
    found = {path.relative_to(tmp_path).as_posix(): path.stat().st_size for path in files}
    assert found == library_sizes(part_names(), SOURCE_ONLY)
    assert "Kept the board's own main.py" in done.stdout and (tmp_path / "oled_panel.py").exists()
    deploy("--to", tmp_path / folder, *CORE, "--prune")
    assert not (tmp_path / "lib/skypoint/pocket").exists()


@pytest.mark.parametrize(
    ("arguments", "why"),
    [
        (["--to", "no/such/drive"], "is the board's drive mounted"),
        (["--to", ".", "--packed"], "--packed needs .mpy files"),
        (["--to", ".", "--port", "a0"], "not both"),
        (["--prune"], "needs --parts"),
        (["--with", "sun"], "need a SCRIPT"),
        (["--replace-main"], "need --example"),
        (["absent.py"], "there is no file absent.py"),
        (["sky_pointer", "--parts", "core"], "brings its own code"),
    ],
)
def test_flags_that_make_no_sense_get_one_line(arguments, why, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    assert_one_line(deploy(*arguments), why)
    assert list(tmp_path.iterdir()) == []


def test_a_busy_port_gets_one_line(simulated_port):
    port = simulated_port()
    with serial.Serial(port, exclusive=True):
        assert_one_line(deploy("--port", port), "busy")


def test_a_missing_port_gets_one_line(skypoint, tmp_path):
    assert_one_line(skypoint("deploy", "--port", tmp_path / "ttyACM0"), "no board")


def test_a_board_without_the_library_is_told_to_deploy(skypoint, simulated_port):
    assert_one_line(skypoint("sky", "--port", simulated_port(), *SYDNEY), "skypoint deploy")


def usb(device, manufacturer="MicroPython"):
    return SimpleNamespace(device=device, vid=1, manufacturer=manufacturer, serial_number="42")


def test_it_finds_the_one_board_among_the_ports(monkeypatch, capsys, simulated_port, tmp_path):
    def deploy_with(*ports):
        monkeypatch.setattr(board_module, "comports", lambda: ports)
        return main(["deploy", "--packed"]), "".join(capsys.readouterr())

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
    ("implementation", "flags", "firmware"),
    [
        ("micropython", 0x1306, Firmware(6, "armv6m", 3)),  # A Pico with MicroPython 1.25.
        ("micropython", 0x2A06, Firmware(6, "xtensawin", 2)),  # An ESP32 with 1.22.
        ("micropython", 0x0306, Firmware(6, None)),
        ("micropython", 0x3F06, Firmware(6, None)),  # A chip that is yet to come.
        ("micropython", 0x1205, Firmware(5, None)),
        ("micropython", 0x0007, SOURCE_ONLY),
        ("circuitpython", 0x0306, SOURCE_ONLY),
    ],
)
def test_a_board_says_what_it_can_load(implementation, flags, firmware):
    assert Firmware.reported(implementation, flags) == firmware


@pytest.mark.parametrize(
    ("firmware", "suffix", "header"), [(Firmware(5), "mpy", b"M\x05"), (SOURCE_ONLY, "py", b'""')]
)
def test_other_firmware_gets_what_it_can_load(
    monkeypatch, simulated_port, firmware, suffix, header
):
    port = simulated_port()
    monkeypatch.setattr(Board, "firmware", lambda _: firmware)
    assert f" as {firmware.form}:" in deploy("--port", port, "--parts", "core").stdout
    assert get(port, f"lib/skypoint/__init__.{suffix}").startswith(header)
