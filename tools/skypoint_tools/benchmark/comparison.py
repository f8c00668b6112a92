"""The jobs on CPython, timed for skypoint and its peers in one run."""

from collections.abc import Callable
from time import process_time
from typing import Any

from skypoint_tools.benchmark.adapters import ADAPTERS, Adapter
from skypoint_tools.benchmark.jobs import TRACKED, title

ROUNDS = 5
# Local midnights, spread over 2026.
DAYS = [9500 + 17 * step - 0.5 + 8 / 24 for step in range(20)]

# A workload gives a library's call, and the times to make it at.
Workload = Callable[[Adapter], tuple[Callable[[Any], object], list[Any]]]


def workloads(job: str) -> dict[str, Workload]:
    """What a job times, by label. Those about MicroPython itself have nothing to time here."""
    if job in ("reset", "heap", "scaling") or job.startswith("linked"):
        return {}
    if job == "events":
        return {"events, Sun and Moon, one day": _events}
    if job == "tracker":
        return {f"Tracker.at, {title(body)}, mean": _tracking(body) for body in TRACKED[:3]}
    if job == "star":
        return {"look at a star": _looking(job), "look at one more star, same instant": _more_stars}
    return {f"look at {title(job)}": _looking(job)}


def best_times_ms(workload: Workload) -> list[float]:
    """Each library's mean processor time for a call, in its best round. They take turns."""
    return best_of(lambda: [workload(adapter) for adapter in ADAPTERS])


def best_of(entries: Callable[[], list[tuple[Callable[[Any], object], list[Any]]]]) -> list[float]:
    """The same for any calls, each with the times to make it at. Every round asks for them anew."""
    rounds = [[_mean_ms(*entry) for entry in entries()] for _ in range(ROUNDS)]
    return [min(times) for times in zip(*rounds, strict=True)]


def _mean_ms(call: Callable[[Any], object], times: list[Any]) -> float:
    start = process_time()
    for t in times:
        call(t)
    return (process_time() - start) * 1000 / len(times)


def _looking(body: str) -> Workload:
    return lambda adapter: (adapter.look_function(body), [adapter.time(day) for day in DAYS])


def _tracking(body: str) -> Workload:
    days = [DAYS[0] + tenths / 864000 for tenths in range(100)]
    return lambda adapter: (adapter.tracker(body), [adapter.time(day) for day in days])


def _more_stars(adapter: Adapter) -> tuple[Callable[[Any], object], list[Any]]:
    look, t = adapter.look_function("star"), adapter.time(DAYS[0])
    look(t)
    return look, [t] * 100


def _events(adapter: Adapter) -> tuple[Callable[[Any], object], list[Any]]:
    def both(start: object) -> object:
        return [adapter.day_of_events(body, start) for body in ("sun", "moon")]

    return both, [adapter.time(day) for day in DAYS]
