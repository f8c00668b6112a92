"""Random bytes on either of the pointer's serial lines never raise, grow memory or move it."""

import gc
import random
import tracemalloc

import pytest

from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer

SETTINGS = {"version": 1, "lat": 48, "lon": 11, "start_time": "2026-12-18T21:00Z"}


def heap_in_use():
    gc.collect()
    if hasattr(gc, "mem_alloc"):
        return gc.mem_alloc()
    return __import__("tracemalloc").get_traced_memory()[0]  # Named so, it is not sent to a board.


def endure(line, noise_as_hex):
    """The steps made, the time and place afterwards, and how far the heap grew once warm."""
    steps = []
    pointer = Pointer(SETTINGS, steps.append, steps.append)
    console = Console(pointer)
    console.feed(b":Sr05:16:41#:Sd+45*59:53#")  # So that one more command would start a slew.
    feed = pointer.feed_gps if line == "gps" else console.feed
    pointer.update(0)
    warm = 0
    for at in range(0, len(noise_as_hex), 128):
        feed(bytes.fromhex(noise_as_hex[at : at + 128]))
        pointer.tick()
        if at == 12800:
            warm = heap_in_use()
    pointer.update(0)
    moved = bool(steps) or pointer.is_slewing() or pointer.is_following()
    return moved, pointer.time().iso(), pointer.place(), heap_in_use() - warm


@pytest.fixture
def traced():
    tracemalloc.start()
    yield
    tracemalloc.stop()


@pytest.mark.usefixtures("traced")
@pytest.mark.parametrize("line", ["gps", "usb"])
def test_noise_changes_nothing(compute, sweep, line):
    without_an_end = b"$:" + b"7" * 2000 + b"\r" + b"x" * 2000
    noise = random.Random(1).randbytes(sweep(10_000, 60_000)) + without_an_end
    # Kept in the heap as they are, random bytes would pass for pointers and pin garbage.
    [(moved, time, place, growth)] = compute(endure, [(line, noise.hex())])
    assert (moved, time, place) == (False, "2026-12-18T21:00:00Z", (48, 11))
    assert growth < 1024  # One unfinished line.
