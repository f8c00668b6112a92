"""The commands under Windows's rules, as far as `support.windows` imitates them."""

import ast
import csv
import errno
import io
import json
import os
import shlex
import shutil
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from skypoint_tools.cli import main
from skypoint_tools.commands.simulate import terminal
from skypoint_tools.device import board, compiling, emulator
from skypoint_tools.errors import UserError
from support.windows import CODE_PAGE, redirected, windows_rules

ROOT = Path(__file__).parents[2]
TOOLS = ROOT / "tools/skypoint_tools"
WHEN = "--at 51.48,0 --time 2026-12-18T21:30Z"
POINTER = "configure --flash flash --gadget sky_pointer"


@pytest.fixture
def windows(tmp_path, monkeypatch, sites_file):
    """Runs a command line in `tmp_path`, with its three streams redirected."""
    monkeypatch.chdir(tmp_path)

    def run(line, piped=b"", to="out", status=0):
        Path("in").write_bytes(piped)
        with (
            open("in", encoding=CODE_PAGE) as stdin,
            redirected(to) as stdout,
            redirected("err", "backslashreplace") as stderr,
            monkeypatch.context() as patch,
        ):
            for name, stream in ("stdin", stdin), ("stdout", stdout), ("stderr", stderr):
                patch.setattr(sys, name, stream)
            found = main(shlex.split(line))
        out, err = (Path(name).read_bytes().decode() for name in ("out", "err"))
        assert found == status, err
        return SimpleNamespace(out=out, err=err)

    Path("out").touch()
    with windows_rules():
        yield run


@pytest.mark.parametrize(
    ("line", "sign"),
    [
        ("nautical --date 2026-12-19", "′"),
        (f"fix '{ROOT}/docs/examples/sights.csv' --at 29.83,-37", "′"),
        (f"sky vega {WHEN}", "°"),
        (f"simulate pocket_almanac {WHEN} --tz 0", "┌"),
    ],
    ids=["nautical", "fix", "sky", "simulate"],
)
def test_redirected_output_is_utf8(windows, line, sign):
    out = windows(line).out
    assert sign in out
    assert "\r\r" not in out


def test_redirected_errors_are_utf8(windows):
    assert "'Łódź'" in windows("site use Łódź", status=1).err


def test_a_terminal_keeps_its_own_encoding(monkeypatch):
    class Terminal(io.BytesIO):
        def isatty(self):
            return True

    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(Terminal(), CODE_PAGE))
    assert main(["nautical", "--date", "2026-12-19"]) == 0
    assert "°".encode(CODE_PAGE) in sys.stdout.buffer.getvalue().replace("°".encode(), b"")


def test_csv_has_no_blank_rows(windows):
    out = windows("almanac --at 51.48,0 --date 2026-12-21 --days 2 --csv").out
    assert out.count("\r") == out.count("\r\n") == len(list(csv.reader(io.StringIO(out)))) == 3


@pytest.mark.parametrize(
    ("line", "line_end"),
    [
        (f"sky vega {WHEN} --svg file", b"\n"),
        ("events --at 51.48,0 --time 2026-12-20 --days 3 --ics file", b"\r\n"),
    ],
    ids=["svg", "ics"],
)
def test_a_file_is_written_twice_in_utf8_with_its_own_line_ends(windows, line, line_end):
    windows(line)
    assert "Replaced file" in windows(line).err
    written = Path("file").read_bytes()
    assert "°" in written.decode()
    assert b"\r" not in written.replace(line_end, b"")


def test_sites_and_settings_are_saved_over_their_old_files(windows):
    for name in "home", "Łódź":
        windows(f"site add {name} --at 51.8,19.5 --tz +1")
        windows(f"{POINTER} --host-wifi {name}", b"a password\r\n")
    assert "Łódź" in windows("site").out
    windows("simulate sky_pointer --flash flash --port 0 --at 10,20")
    settings = json.loads(windows(f"{POINTER} --json").out)
    assert (settings["lat"], settings["wifi"]["ssid"]) == (10, "Łódź")


def test_a_file_that_is_open_elsewhere_is_named_and_kept(windows, sites_file):
    windows("site add home --at 1,2 --tz 0")
    with sites_file.open("rb") as held:
        err = windows("site add away --at 3,4 --tz 0", status=1).err
        assert held.read() == sites_file.read_bytes()
    assert f"cannot replace {sites_file} (Access is denied): close any program" in err
    assert not list(sites_file.parent.glob("*.tmp"))


def test_a_piped_password_may_have_a_byte_order_mark(windows):
    windows(f"{POINTER} --join-wifi home", "a password\r\n".encode("utf-8-sig"))
    stored = json.loads(Path("flash/sky_pointer.json").read_bytes())
    assert stored["wifi"]["password"] == "a password"


def test_a_piped_line_in_a_code_page_is_judged_like_any_other(windows):
    piped = "smörgåsbord\r\n".encode(CODE_PAGE)
    assert "ASCII characters" in windows(f"{POINTER} --join-wifi home", piped, status=1).err


def test_a_piped_file_may_be_in_a_code_page(windows):
    log = "# Skärgården\n" + (ROOT / "docs/examples/sights.csv").read_text("utf-8")
    found, expected = (
        windows("fix - --at 29.83,-37", piped).out
        for piped in (log.replace("\n", "\r\n").encode(CODE_PAGE), log.encode())
    )
    assert found == expected


@pytest.mark.parametrize(
    ("line", "keys"),
    [
        ("calc", "0\n"),
        (f"simulate pocket_almanac {WHEN} --tz 0", ">" * 9 + "\n>\n"),
        (f"simulate sky_pointer {WHEN} --port 0", "stop\n"),
    ],
    ids=["calc", "pocket_almanac", "sky_pointer"],
)
def test_piped_keys_may_have_a_byte_order_mark_and_cr_lf(windows, line, keys):
    as_on_windows = keys.replace("\n", "\r\n").encode("utf-8-sig")
    # The pointer's first line names its port.
    found, expected = (windows(line, k).out.split("\n")[1:] for k in (as_on_windows, keys.encode()))
    assert found == expected


def test_a_reader_that_has_had_enough_is_no_error(windows):
    reader, writer = os.pipe()
    os.close(reader)
    assert windows("names", to=writer).err == ""


@pytest.mark.parametrize("gadget", ["pocket_almanac --tz 0", "sky_pointer --port 0"])
def test_a_simulated_gadget_stops_when_its_reader_has_gone(windows, monkeypatch, gadget):
    def show(text):
        shown.append(text)
        if len(shown) > 1:
            raise OSError(errno.EINVAL, "Invalid argument")

    shown = []
    monkeypatch.setattr(terminal, "show", show)
    assert windows(f"simulate {gadget} {WHEN}", b">\nstop\n" * 20).err == ""
    assert len(shown) < 10


def test_another_invalid_argument_is_still_an_error(typed, monkeypatch):
    def refuse(path, *_):
        raise OSError(errno.EINVAL, "Invalid argument", str(path))

    monkeypatch.setattr(Path, "open", refuse)
    assert typed("fix log?.csv").refusal() == "skypoint: log?.csv: Invalid argument"


def usb(device, vid, pid):
    return SimpleNamespace(
        device=device, vid=vid, pid=pid, manufacturer="Microsoft", serial_number=f"E66{device[-1]}"
    )


@pytest.mark.parametrize("numbers", [(0x2E8A, 0x0005), (0xF055, 0x9800)], ids=["Pico", "pyboard"])
def test_the_board_is_chosen_by_its_usb_numbers(monkeypatch, numbers):
    built_in, gps = usb("COM1", None, None), usb("COM3", 0x1546, 0x01A7)
    debug_probe = usb("COM4", 0x2E8A, 0x000C)
    ports = [built_in, gps, debug_probe, usb("COM5", *numbers)]
    monkeypatch.setattr(board, "comports", lambda: ports)
    assert board.full_port_name(None) == "COM5"
    ports.append(usb("COM6", *numbers))
    with pytest.raises(UserError, match=r"more than one board found \(COM5, COM6\)"):
        board.full_port_name(None)
    assert board.full_port_name("id:e666") == "COM6"


def test_the_emulators_log_may_be_in_any_encoding(tmp_path):
    log, stopped = tmp_path / "log", SimpleNamespace(poll=lambda: 1)
    log.write_bytes("Łukasz".encode() + "Zoë: no such image".encode(CODE_PAGE))
    with windows_rules(), pytest.raises(UserError, match="did not start: .*no such image"):
        emulator._announced_port(stopped, log)


@pytest.fixture(scope="module")
def crlf_checkout(tmp_path_factory):
    """What git's autocrlf would make of the sources."""
    checkout = tmp_path_factory.mktemp("crlf")

    def copy(source, copied):
        Path(copied).write_bytes(Path(source).read_bytes().replace(b"\n", b"\r\n"))

    for folder in "mpy", "firmware_examples":
        leave_out = shutil.ignore_patterns("__pycache__")
        shutil.copytree(ROOT / folder, checkout / folder, ignore=leave_out, copy_function=copy)
    return checkout


def in_checkout(checkout, *words):
    """Runs the command in a new process, with that checkout's library and no POSIX modules."""
    folders = checkout / "mpy", ROOT / "tools", ROOT / "host_tests"
    subprocess.run(
        [sys.executable, "-m", "support.windows", *words],
        cwd=checkout,
        env=os.environ | {"PYTHONPATH": os.pathsep.join(map(str, folders))},
        check=True,
        timeout=300,
    )


@pytest.mark.parametrize("device", ["pico", "numworks"])
def test_a_crlf_checkout_and_script_give_the_same_program(crlf_checkout, tmp_path, typed, device):
    source = 'from skypoint import Instant\n\nprint("""90°\n""", \\\n    Instant)\nprint(1 / 0)\n'
    (tmp_path / "job.py").write_bytes(source.encode())
    (crlf_checkout / "job.py").write_bytes(source.replace("\n", "\r\n").encode())
    assert typed("bundle --for", device, tmp_path / "job.py", "-o", tmp_path / "lf").status == 0
    in_checkout(crlf_checkout, "bundle", "--for", device, "job.py", "-o", tmp_path / "crlf")
    found, expected = (
        {path.name: path.read_bytes() for path in (tmp_path / folder).iterdir()}
        for folder in ("crlf", "lf")
    )
    assert found == expected


def test_a_crlf_checkout_deploys_over_the_files_on_a_drive(crlf_checkout, tmp_path, typed):
    assert typed("deploy --to", tmp_path).status == 0
    in_checkout(crlf_checkout, "deploy", "--to", tmp_path)
    module = "skypoint/geometry/angles.py"
    found, expected = (folder / module for folder in (tmp_path / "lib", ROOT / "mpy"))
    assert found.read_text("utf-8") == expected.read_text("utf-8")


def test_a_module_with_cr_lf_is_compiled_with_the_right_lines():
    source = "a = 1\nb = 2\nc = 1 / 0\n"
    expected = compiling.compile_source(source, "lines.py")
    with windows_rules():
        assert compiling.compile_source(source.replace("\n", "\r\n"), "lines.py") == expected


def test_the_compilers_complaint_is_read_as_utf8():
    with windows_rules(), pytest.raises(UserError, match='File "Łódź.py", line 1'):
        compiling.compile_source("return", "Łódź.py")


def test_git_keeps_plain_line_ends_even_with_autocrlf(tmp_path):
    if not shutil.which("git"):
        pytest.skip("it needs git")
    shutil.copy(ROOT / ".gitattributes", tmp_path)
    (tmp_path / "build.sh").write_bytes(b"set -e\n")
    for step in "init", "add .", "checkout-index --prefix=again/ build.sh":
        command = ["git", "-c", "core.autocrlf=true", *step.split()]
        subprocess.run(command, cwd=tmp_path, capture_output=True, check=True)
    assert (tmp_path / "again/build.sh").read_bytes() == b"set -e\n"


def left_to_the_system(call):
    """Whether a call reads or writes text in the system's encoding, or with its line ends."""
    name, given = getattr(call.func, "attr", None), {word.arg for word in call.keywords}
    if name == "write_text":
        return not {"encoding", "newline"} <= given
    reads_text = (name == "read_text" and not call.args) or "text" in given
    return reads_text and "encoding" not in given


def test_the_generators_and_runners_name_their_encodings_and_line_ends():
    """They are too slow to run here, or need other programs."""
    runners = [TOOLS / f"device/{name}.py" for name in ("emulator", "interpreter", "qemu")]
    assert not [
        f"{path.name}, line {node.lineno}"
        for path in [*TOOLS.glob("generate/*.py"), *runners]
        for node in ast.walk(ast.parse(path.read_bytes()))
        if isinstance(node, ast.Call) and left_to_the_system(node)
    ]
