"""`skypoint calc`."""

import signal
import subprocess
import sys

import pytest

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
    ) as calc:
        assert calc.stdout.readline().startswith(b"Lat")
        assert calc.stdout.read(1) == b">"
        calc.send_signal(signal.SIGINT)
        assert calc.communicate(timeout=60)[1] == b""
    assert calc.returncode == 0


@pytest.mark.parametrize("half", [("--for", "casio"), ("-o", "out")])
def test_bundling_needs_a_model_and_a_folder(skypoint, half, tmp_path):
    done = skypoint("calc", *half, cwd=tmp_path)
    assert done.returncode == 1
    assert "give both --for MODEL and -o DIR" in done.stderr
    assert list(tmp_path.iterdir()) == []
