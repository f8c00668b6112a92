"""Somebody aligns the pointer by eye on the stars that it suggests, and then sends it all over.

Usage: evening.py, with a line of JSON for each evening on standard input. It answers each with
the refusals heard and the misses in degrees. An evening has:

    settings  the pointer's
    mount     the arguments of its SimulatedMount
    eye       for each star, how far off centre it looks centred: [alt, across], in degrees
    targets   [ra, dec] to go to
"""

import json
import sys
from math import cos, radians

from simulated_mount import SimulatedMount
from ticking import tick_for_an_update

from skypoint import Observer, Star, find
from skypoint.pointer.console import Console
from skypoint.pointer.pointer import Pointer

MOST_NUDGES = 6
CENTRED = 0.06  # Degrees: with steps of 0.088°, nobody can count on doing better.


class Evening:
    def __init__(self, settings, mount):
        self.mount = SimulatedMount(**mount)
        self.pointer = Pointer(settings, self.mount.tilt.drive, self.mount.turn.drive)
        self.console = Console(self.pointer)
        self.here = Observer(*self.pointer.place())
        self.refusals = []

    def type(self, line):
        answer = self.console.feed(line.encode() + b"\r").decode()
        if "refused" in answer or "stopped" in answer:
            self.refusals.append(answer)
        self.settle()
        return answer

    def settle(self, first_ms=100):
        pointer, ms, at_rest = self.pointer, first_ms, 0
        while at_rest < 3:
            pointer.update(ms)
            tick_for_an_update(pointer)
            ms, at_rest = 100, 0 if pointer.is_slewing() else at_rest + 1

    def place_of(self, body):
        seen = self.here.look(body, self.pointer.time())
        return seen.alt, seen.az

    def align_on(self, name, eye):
        self.type("goto " + name)
        for _ in range(MOST_NUDGES):
            alt, az = self.place_of(find(name))
            place = alt + eye[0], az + eye[1] / cos(radians(alt))
            if self.mount.miss(*place) < CENTRED:
                break
            by_tilt, by_turn = self.mount.way_to(*place)
            self.type(f"nudge {by_tilt:.3f} {by_turn:.3f}")
        return self.type("sync")

    def misses_of(self, body):
        """On arrival, and after following it for three minutes."""
        self.pointer.goto(body)
        self.settle()
        on_arrival = self.mount.miss(*self.place_of(body))
        for _ in range(3):
            self.settle(60000)
        return [on_arrival, self.mount.miss(*self.place_of(body))]


def run(settings, mount, eye, targets):
    evening = Evening(settings, mount)
    said = evening.type("status")
    for error in eye:
        name = said.split("next star: ")[-1].split("\r")[0]
        said = evening.align_on(name, error)
    misses = [miss for target in targets for miss in evening.misses_of(Star(*target))]
    return {"refusals": evening.refusals, "misses": misses, "said": said}


for line in sys.stdin:
    print(json.dumps(run(**json.loads(line))))
