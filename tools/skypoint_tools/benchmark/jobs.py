"""The jobs that import the library as it is, and their targets on a Raspberry Pi Pico."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from skypoint.sky.lookup import PLANETS

PROGRAMS = Path(__file__).parent / "programs"
ROUGH_ARCSEC = 60
TRACKED = ("sun", "moon", "mars", "vega")
SPANS_DAYS = (10, 100, 1000)

Figures = dict[str, float]


class Row(NamedTuple):
    """One line of the report. A target is a ceiling, except for a speed-up."""

    label: str
    value: float
    unit: str
    target: float | None = None

    @property
    def is_speed_up(self) -> bool:
        return self.unit == "×"

    def meets_target(self) -> bool:
        if self.target is None:
            return True
        return self.value >= self.target if self.is_speed_up else self.value <= self.target


@dataclass(frozen=True)
class Job:
    """Calls into one of `programs/`, and the rows to make of the figures that they print."""

    calls: list[str]
    rows: Callable[[Figures], list[Row]]
    program: str | None = "timing"

    def source(self) -> str:
        return (PROGRAMS / f"{self.program}.py").read_text("utf-8") if self.program else ""


def from_reset(source: str) -> str:
    """The source, then lines that print the time that it took and the heap that it kept."""
    return f"""
import gc
from time import ticks_diff, ticks_us
gc.collect()
heap_before, started = gc.mem_alloc(), ticks_us()
{source}
print("reset/time", ticks_diff(ticks_us(), started) / 1000)
gc.collect()
print("reset/heap", (gc.mem_alloc() - heap_before) / 1024)
"""


def title(name: str) -> str:
    return f"the {name.title()}" if name in ("sun", "moon") else name.title()


def _look(name: str, target_ms: float, speed_up: float | None) -> Job:
    def rows(figures: Figures) -> list[Row]:
        full, rough = (figures[f"look/{name}/{tolerance}"] for tolerance in (0, ROUGH_ARCSEC))
        return [
            Row(f"look at {title(name)}", full, "ms", target_ms),
            Row("  speed-up at 1′", full / rough, "×", speed_up),
        ]

    call = "print('look/{0}/{1}', look_ms({0!r}, {1}))"
    return Job([call.format(name, tolerance) for tolerance in (0, ROUGH_ARCSEC)], rows)


def _event_rows(figures: Figures) -> list[Row]:
    return [Row("events, Sun and Moon, one day", figures["events"], "ms", 75)]


def _reset_rows(figures: Figures) -> list[Row]:
    return [
        Row("from reset: a day's Sun and Moon", figures["reset/time"], "ms", 700),
        Row("  its heap", figures["reset/heap"], "KB"),
    ]


def _tracker_rows(figures: Figures) -> list[Row]:
    def longest(kind: str) -> float:
        return max(figures[f"tracker/{kind}/{name}"] for name in TRACKED)

    return [
        *(
            Row(f"Tracker.at, {title(name)}, mean", figures[f"tracker/mean/{name}"], "ms", 0.5)
            for name in TRACKED
        ),
        Row("  longest of those calls", longest("longest"), "ms"),
        Row("  longest first call", longest("first"), "ms"),
        Row("  a garbage collection, if one falls", figures["collection"], "ms"),
    ]


def _star_rows(figures: Figures) -> list[Row]:
    return [
        Row("look at a star", figures["star/first"], "ms"),
        Row("look at one more star, same instant", figures["star/more"], "ms", 2.5),
    ]


def _heap_rows(figures: Figures) -> list[Row]:
    return [
        Row("heap after one look at the Sun", figures["heap/sun"], "KB", 28),
        Row("heap with all bodies and the almanac", figures["heap/all"], "KB", 100),
    ]


def _scaling_rows(figures: Figures) -> list[Row]:
    return [
        Row(f"events, Moon, {days} days: {what}", figures[f"scaling/{key}/{days}"], unit)
        for key, what, unit in (("time", "median day", "ms"), ("heap", "most heap", "KB"))
        for days in SPANS_DAYS
    ]


JOBS = {
    "reset": Job([from_reset((PROGRAMS / "day.py").read_text("utf-8"))], _reset_rows, None),
    "events": Job(["print('events', day_of_events_ms())"], _event_rows),
    "tracker": Job([f"tracking({name!r})" for name in TRACKED] + ["collection()"], _tracker_rows),
    "sun": _look("sun", 20, None),
    "moon": _look("moon", 65, 3),
    **{name: _look(name, 70, 3) for name in PLANETS},
    "star": Job(["stars()"], _star_rows),
    "heap": Job(["heap()"], _heap_rows, "heap"),
    "scaling": Job([f"many_days({days})" for days in SPANS_DAYS], _scaling_rows),
}
