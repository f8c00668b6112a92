"""`skypoint deploy SCRIPT`, against real MicroPython with a simulated flash."""

from itertools import count

import pytest

from skypoint_tools.device.examples import SHARED, example_script
from skypoint_tools.toolchain.board import BOARDS, link
from support.deploying import assert_one_line, copied, deploy, get, put, run_on, sizes

WRAP = "from skypoint.geometry.angles import wrap360\nimport helper\nprint(wrap360(helper.X))\n"


@pytest.fixture
def script(tmp_path):
    (tmp_path / "helper.py").write_text("X = 370")
    (tmp_path / "turn.py").write_text(WRAP)
    return tmp_path / "turn.py"


def test_it_installs_starts_and_upgrades_a_script_with_no_library(simulated_port, script):
    port = simulated_port()
    assert "Reset the board to start it" in deploy(script, "--port", port).stdout
    assert set(sizes(port)) == {"main.py", "turn.mpy", "turn_lib.mpy", "helper.mpy"}
    assert run_on(port, "import turn") == run_on(port, "import main") == "10\n"
    assert copied(deploy(script, "--port", port)) == 0
    script.write_text("print('second')")
    assert copied(deploy(script, "--port", port)) == 1
    assert set(sizes(port)) == {"main.py", "turn.mpy"}
    assert run_on(port, "import turn") == "second\n"


def test_it_replaces_nothing_of_the_users_unless_told(simulated_port, script):
    port = simulated_port()
    put(port, "main.py", b"my program")
    assert "Kept the board's own main.py" in deploy(script, "--port", port).stdout
    assert run_on(port, "import turn") == "10\n"

    put(port, "helper.py", b"X = 1")
    script.write_text(WRAP + "print('second')")
    before = sizes(port)
    assert_one_line(deploy(script, "--port", port), "kept the board's own helper.py")
    assert sizes(port) == before

    deploy(script, "--port", port, "--replace-main")
    assert run_on(port, "import main") == "10\nsecond\n"
    assert [get(port, "main.py.bak"), get(port, "helper.py.bak")] == [b"my program", b"X = 1"]


def test_a_main_py_of_the_users_leaves_no_place_for_another(simulated_port, script):
    port, main = simulated_port(), script.rename(script.with_name("main.py"))
    put(port, "main.py", b"print('mine')")
    assert "Kept the board's own main.py" in deploy(main, "--port", port).stdout
    assert run_on(port, "import main") == "mine\n"
    deploy(main.parent, "--port", port, "--replace-main")
    assert run_on(port, "import main") == "10\n"


def test_it_checks_for_room_first(simulated_port, script):
    port = simulated_port(blocks=5)
    assert_one_line(deploy(script, "--port", port), "flash is full: this needs")
    assert sizes(port) == {}


@pytest.mark.thorough
def test_a_gadget_comes_with_its_settings_and_keeps_the_boards(tmp_path):
    (tmp_path / "sky_pointer.json").write_text("mine")
    assert "Kept the board's own sky_pointer.json" in deploy("sky_pointer", "--to", tmp_path).stdout
    assert {"main.py", "main_lib.py", "safe_store.py"} < {path.name for path in tmp_path.iterdir()}
    assert (tmp_path / "sky_pointer.json").read_text() == "mine"


def test_leaving_the_kernel_out_does_not_refuse_a_scripts_own_machine_code(simulated_port, script):
    script.write_text("import micropython\n@micropython.native\ndef f(): return 7\nprint(f())\n")
    port = simulated_port()
    assert copied(deploy(script, "--port", port, "--no-kernel"))
    assert run_on(port, "import turn") == "7\n"


@pytest.mark.devices
def test_a_deploy_that_only_just_fits_is_finished_after_a_cut_at_any_exchange(
    simulated_port, script
):
    script.write_text("from skypoint import find\nprint(find('sun').name)")
    blocks = next(
        n for n in count(8) if deploy(script, "--port", simulated_port(n)).returncode == 0
    )
    for exchange in count(5):
        port = simulated_port(blocks, exchange)
        if deploy(script, "--port", port).returncode == 0:
            break
        assert deploy(script, "--port", port).returncode == 0
        assert run_on(port, "import main") == "Sun\n"
    assert exchange > 15, "too few cuts to have reached the writes"


def test_a_backup_that_would_not_fit_is_foreseen(simulated_port, script):
    port = simulated_port(blocks=24)
    put(port, "main.py", b"#" * 30000)
    run_on(port, "import os; os.mkdir('lib'); os.mkdir('lib/skypoint')")
    put(port, "lib/skypoint/_checks.py", b"#" * 30000)
    done = deploy(script, "--port", port, "--prune", "--replace-main")
    assert_one_line(done, "Nothing was changed")


@pytest.mark.devices
def test_only_a_gadget_or_an_edited_copy_has_main_py_make_its_last_call(tmp_path):
    """That saves stack for the radio. But a user's own main.py may import a script to run it."""
    script, gadget = tmp_path / "main.py", example_script("sky_pointer")
    script.write_text("print('last')")
    assert b"last" not in link(script, BOARDS["pico"]).files["main.py"]
    script.write_bytes(b"# My copy.\n" + gadget.read_bytes().rstrip() + b"  # Go.\n# The end.\n")
    linked = link(script, BOARDS["pico"], search=[gadget.parent, SHARED])
    assert b".run()" in linked.files["main.py"] and linked.needs_its_main
