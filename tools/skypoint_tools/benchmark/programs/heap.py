"""The heap that the library keeps, for a freshly reset MicroPython. Figures are in KB."""

# CPython's `gc` has no `mem_alloc`.
# pyright: reportAttributeAccessIssue=false

import gc


def in_use() -> int:
    gc.collect()
    return gc.mem_alloc()


def heap() -> None:
    before = in_use()
    from skypoint import Instant, Observer, find  # After `before`, so that its heap is counted.

    here, now, sun = Observer(47.6, -122.3), Instant(2026, 12, 18), find("sun")
    here.look(sun, now)
    print("heap/sun", (in_use() - before) / 1024)

    names = "moon mercury venus mars jupiter saturn uranus neptune m31 vega"
    bodies = [find(name) for name in names.split()]
    here.look(bodies[-1], now)  # A look at a star imports precession.
    for module in ("events", "day_table", "phases", "seasons"):
        __import__("skypoint.almanac." + module)
    print("heap/all", (in_use() - before) / 1024)
