"""`skypoint calc`."""

import os
import re
import signal
import subprocess
import sys
from argparse import Namespace
from datetime import UTC, datetime, timedelta

import pytest

from skypoint_tools.commands import calc
from skypoint_tools.commands.calc.programs import PROGRAMS, Program
from support.field_dialogues import SET_UP, assert_answers, dialogues, typed


def test_it_answers_and_quits(skypoint):
    dialogue = dialogues()["where_moon"]
    done = skypoint("calc", input=typed([*SET_UP, "1", *dialogue.keys, "0"]))
    assert (done.returncode, done.stderr) == (0, "")
    assert_answers(done.stdout, dialogue.answers)


@pytest.mark.parametrize("keys", [[], SET_UP, [*SET_UP, "1"]])
def test_the_end_of_the_input_is_a_clean_exit(skypoint, keys):
    done = skypoint("calc", input=typed(keys))
    assert (done.returncode, done.stderr) == (0, "")
    assert done.stdout.endswith(">\n")


@pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals")
def test_ctrl_c_is_a_clean_exit():
    with subprocess.Popen(
        [sys.executable, "-u", "-m", "skypoint_tools", "calc"],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        # A test run in the background would otherwise pass on its deafness to Ctrl-C.
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as child:
        while not child.stdout.readline().startswith(b"Choose"):
            assert child.poll() is None
        assert child.stdout.read(1) == b">"
        child.send_signal(signal.SIGINT)
        assert child.communicate(timeout=60)[1] == b""
    assert child.returncode == 0


@pytest.mark.skipif(sys.platform == "win32", reason="needs $TZ")
@pytest.mark.parametrize("typed_zone", ["", "9"])
def test_now_is_the_default_in_any_zone(skypoint, typed_zone):
    keys = ["9", "0", "0", typed_zone, "", "", "", "q"]
    output = skypoint("calc", input=typed(keys), env=os.environ | {"TZ": "NST3:30"}).stdout
    assert "Now -3,30" in output
    utc = datetime.fromisoformat(re.search(r"UTC  (.*)", output)[1] + "Z")
    assert abs(datetime.now(UTC) - utc) < timedelta(minutes=3)


def test_the_help_says_that_right_ascension_is_in_hours(skypoint):
    assert "ascension is in hours" in " ".join(skypoint("calc", "--help").stdout.split())


def test_it_writes_a_folder_for_each_program(monkeypatch, tmp_path, capsys):
    monkeypatch.setitem(PROGRAMS, "ti84", [Program("ti84/between.py"), Program("ti84/horizon.py")])
    calc.run(Namespace(model="ti84", output=tmp_path))
    assert (tmp_path / "between/BETWEEN.py").exists() and (tmp_path / "horizon/HORIZON.py").exists()
    assert "and run HORIZON.py" in capsys.readouterr().out


@pytest.mark.parametrize("half", [("--for", "casio"), ("-o", "out")])
def test_bundling_needs_a_model_and_a_folder(skypoint, half, tmp_path):
    done = skypoint("calc", *half, cwd=tmp_path)
    assert done.returncode == 1
    assert "give both --for MODEL and -o DIR" in done.stderr
    assert list(tmp_path.iterdir()) == []
