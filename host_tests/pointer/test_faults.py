"""Failed saves, a full heap, bugs and a dead step interrupt."""

import copy
import sys

import numpy as np
import pytest

from skypoint import find
from skypoint.pointer._view import MountView
from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer
from skypoint_tools.commands.configure.pointer_console import PointerConsole
from skypoint_tools.errors import UserError
from support.pointer_bench import NIGHT, STEP, Bench

ERRORS = pytest.mark.parametrize("error", [OSError(28, "No space"), MemoryError()], ids=repr)
TARGET = ":Sr05:16:41#:Sd+45*59:53#"


@ERRORS
@pytest.mark.parametrize("command", ["goto capella\r", "nudge 5 5\r", "backlash turn\r", ":Mn#"])
def test_it_stays_at_home_and_warns_until_leaving_is_on_record(command, error):
    bench = Bench()
    bench.wait(0.1)
    bench.away_error = error
    bench.send(command)
    assert bench.shows_a_warning() and bench.path == []
    assert "could not save that it is leaving home" in bench.send("status\r")
    bench.away_error = None
    assert bench.wait(2) or not bench.shows_a_warning()
    assert bench.path and bench.restart().pointer.is_lost()


def test_a_record_of_parking_that_may_or_may_not_have_been_saved_is_not_trusted():
    bench = Bench()
    bench.do("nudge 5 5")
    bench.away_error = OSError(5, "I/O error")
    assert "could not save that it is parked" in bench.do("park") and bench.shows_a_warning()
    bench.away, steps = False, len(bench.path)
    bench.send("goto capella\r")
    bench.wait(5)
    assert len(bench.path) == steps


@ERRORS
def test_settings_that_cannot_be_saved_are_warned_of_once_and_tried_until_they_are(error):
    bench = Bench()
    bench.settings_error = error
    said = bench.do("place 50,10") + bench.do("goto capella")
    bench.wait(100)
    assert (said + bench.send("")).count("could not save sky_pointer.json") == 1
    assert bench.shows_a_warning() and bench.saved["lat"] == 48
    bench.settings_error = None
    bench.wait(30)
    assert not bench.shows_a_warning() and bench.saved["lat"] == 50


def test_quit_tries_once_more_and_says_if_that_fails():
    for error, lat in [(None, 50), (OSError(28, "No space"), 48)]:
        bench = Bench()
        bench.settings_error = OSError(28, "No space")
        bench.do("place 50,10")
        bench.settings_error = error
        bench.send("quit\r")
        bench.wait(0.2)
        assert bench.has_quit and bench.saved["lat"] == lat
        assert ("could not save" in bench.send("")) == bool(error)


def test_a_start_away_from_home_by_an_earlier_releases_record_is_noticed_and_cleared():
    bench = Bench(parked=False)
    assert "refused: the power was lost" in bench.do("nudge 1 1")
    bench.do("homed")
    assert bench.saved["parked"] and not bench.restart().pointer.is_lost()


@pytest.mark.parametrize("command", ["goto capella\r", "nudge 5 5\r", ":RS#:Mn#"])
def test_a_main_loop_of_ones_own_is_given_the_record_before_the_first_step(command):
    steps = []
    settings = {"version": 2, "lat": 48, "lon": 11, "start_time": NIGHT}
    pointer = Pointer(settings, steps.append, steps.append)
    Console(pointer).feed(command.encode())
    assert pointer.take_changed_settings()["parked"] is False and steps == []
    assert pointer.written_settings["parked"] is False and not pointer.take_changed_settings()
    pointer.update(100)
    for _ in range(300):
        pointer.tick()
    assert steps


def raising(error):
    def fail(*_):
        raise error

    return fail


@pytest.mark.parametrize("error", [MemoryError(), ZeroDivisionError("a bug")], ids=repr)
@pytest.mark.parametrize(
    ("kind", "method", "sent", "reply"),
    [
        (MountView, "sun", "", ""),
        (Pointer, "update", "", ""),
        (Pointer, "feed_gps", "", ""),
        (Bench, "read_gps", "", ""),
        (Pointer, "position", ":GR#", "#"),
        (Pointer, "goto", TARGET + ":MS#", "111the command failed#"),
        (Pointer, "set_place", ":St+50*00#", "0"),
        (Pointer, "abort", ":Q#", ""),
    ],
)
def test_after_any_exception_it_brakes_warns_and_goes_on(
    monkeypatch, error, kind, method, sent, reply
):
    bench = Bench()
    bench.expects_faults = True
    client = bench.connect()
    bench.send("goto sirius\r")
    bench.wait(1.5)
    with monkeypatch.context() as patch:
        patch.setattr(kind, method, raising(error))
        client.write(sent.encode() + b":GVP#")
        assert bench.shows_a_warning()
    assert client.heard.decode() == reply + "skypoint#"
    assert bench.pointer.axes()[1] == pytest.approx(45, abs=4) and not bench.pointer.is_slewing()
    assert bench.send("").count("a fault stopped it") == 1
    bench.wait(0.1)
    bench.do("goto capella")
    assert bench.distance_from(find("capella")) < STEP and not bench.shows_a_warning()


def test_a_bug_in_a_typed_command_brakes_too(monkeypatch):
    bench = Bench()
    bench.send("goto sirius\r")
    monkeypatch.setattr(Pointer, "nudge", raising(KeyError("a bug")))
    assert "failed: KeyError" in bench.send("nudge 1 1\r")
    assert "a bug" in bench.pointer.warning() and not bench.pointer.is_following()


def test_a_typed_stop_brakes_even_if_the_heap_is_too_full_to_read_it(monkeypatch):
    bench = Bench()
    bench.send("goto sirius\r")
    monkeypatch.setattr("skypoint.pointer.console._utf8_text", raising(MemoryError()))
    assert "failed: the heap is full" in bench.send("stop\r") and not bench.pointer.is_following()


@pytest.mark.parametrize("fault", ["heap", "interrupt"])
def test_configure_does_not_take_a_park_that_a_fault_cut_short_for_done(fault):
    bench = Bench()
    bench.expects_faults = True
    bench.do("goto sirius")

    def exchange(data):
        said = bench.send(data.decode())
        bench.send("#:GM#")
        if data == b"park\r":
            bench.wait(1)
            bench.is_ticking = fault != "interrupt"
            if fault == "heap":
                bench.pointer._control.fail(MemoryError())
            bench.wait(3)
        return said

    console = PointerConsole(None)
    console._exchange = exchange
    with pytest.raises(UserError, match="did not park"):
        console.park()


def with_a_full_heap_at_call(number, action):
    """Do something, with a `MemoryError` in place of one call within the library, if it has one."""
    calls = 0

    def trace(frame, event, _):
        nonlocal calls
        needs_no_heap = frame.f_code.co_name in NEED_NO_HEAP
        if "mpy" in frame.f_code.co_filename and not needs_no_heap:
            calls += 1
            if calls == number:
                raise MemoryError

    sys.settrace(trace)
    try:
        action()
    finally:
        sys.settrace(None)
    return calls >= number


# test_sky_pointer_faults.py shows that on MicroPython, with a heap that is truly full.
NEED_NO_HEAP = {
    "_answer",
    "begin",
    "brake",
    "brake_axis",
    "_cancel_waits",
    "align",
    "forget_view",
    "place",
}
NEED_NO_HEAP |= {"_stopping_step", "_angle", "_after_setting", "time"}


@pytest.mark.parametrize(
    "line", ["place 50,10", "time 2026-12-18T22:00Z", "goto dubhe", "sync", "nudge 1 1", "park"]
)
def test_a_command_that_is_refused_for_a_full_heap_has_changed_nothing(line, sweep):
    def state(bench):
        pointer = bench.pointer
        stars = pointer.alignment().stars
        settings = pointer.settings, pointer.written_settings
        return copy.deepcopy(settings), pointer.place(), pointer.time(), stars, pointer.position()

    number, refusals = 0, 0
    while True:
        number += 1 + number // sweep(12, 100)
        bench = Bench(stars=[[20, 40, 20, 40], [50, 200, 50, 200]], tilt={"speed": 80})
        bench.do("nudge 60 100" if line != "sync" else "goto capella")
        before, answer, bench.expects_faults = state(bench), [], True

        def type_it(bench=bench, answer=answer):
            answer += bench.console._answer(list(line.encode()), True)

        if not with_a_full_heap_at_call(number, type_it):
            break
        if answer == ["refused: the heap is full"]:
            refusals += 1
            assert state(bench) == before and not bench.pointer.is_slewing(), number
        bench.settle()
        assert "fault" not in bench.pointer.warning() or answer == ["failed: the heap is full"]
    assert refusals > 5


def test_a_typed_line_that_has_lost_a_byte_is_refused(monkeypatch):
    bench = Bench()
    bench.expects_faults = True
    bench.send("nudge 1")
    with monkeypatch.context() as patch:
        patch.setattr(bench.console, "_type", raising(MemoryError()))
        bench.usb_input = b"."
        bench.wait(0.2)
    assert "refused: part of the line was lost" in bench.do("5 0")
    assert "ok" in bench.do("nudge 1.5 0")


def test_the_clock_loses_no_time_to_a_full_heap(monkeypatch):
    bench = Bench()
    bench.expects_faults = True
    start = bench.pointer.time()
    with monkeypatch.context() as patch:
        patch.setattr(type(start), "__add__", raising(MemoryError()))
        bench.wait(30)
    bench.wait(0.1)
    assert bench.pointer.time() - start == pytest.approx(30)


@pytest.mark.parametrize("command", ["goto sirius", "stop"])
def test_when_the_step_interrupt_dies_it_says_so_and_counts_itself_lost(command):
    bench = Bench()
    bench.send(command + "\r")
    bench.wait(1)
    bench.is_ticking = False
    bench.wait(0.5)
    assert "the step interrupt stopped" in bench.send("") and bench.send(":D#") == "#"
    assert bench.shows_a_warning() and bench.restart().pointer.is_lost()
    for line in ("goto capella", "homed"):
        assert "refused: the step interrupt stopped" in bench.do(line)
    bench.is_ticking, where = True, bench.pointer.axes()
    bench.wait(2)
    assert bench.pointer.is_lost() and np.array_equal(bench.pointer.axes(), where)
    bench.send("quit\r")
    bench.wait(0.2)
    assert bench.has_quit
