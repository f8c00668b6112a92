"""Runs on MicroPython: a Pico W in real time, with the standard streams for its USB port.

Usage: live_board.py POINTER_MAIN PACE, from the folder that stands for its flash. It runs the
sky pointer's main.py, PACE times as fast as real time, and then a raw REPL, from which Ctrl-B and
Ctrl-D start it again. If the folder has the pocket almanac's settings, that starts instead, and
leaves the words of its first screen in the file `screen`.
"""

import io
import json
import os
import select
import sys
import time

from board import Board, Module
from radio import Radio

NETWORKS = {"Home": "correct horse"}
BANNER = b"raw REPL; CTRL-B to exit\r\n>"
read, write = sys.stdin.buffer.read, sys.stdout.buffer.write


def run_pointer(board, main_path, pace):
    started = time.ticks_ms()

    class Poller:
        """The real one, during whose waits the board's time passes."""

        def __init__(self):
            self._real = select.poll()
            self.register, self.unregister = self._real.register, self._real.unregister

        def poll(self, timeout_ms):
            ready = self._real.poll(-(-timeout_ms // pace))
            board.sleep_ms(max(0, time.ticks_diff(time.ticks_ms(), started) * pace - board.ms))
            return ready

    del board.modules["sys"]
    board._write_usb = write
    board.time.sleep_ms = lambda ms: (time.sleep_ms(ms // pace), board.sleep_ms(ms))
    board.modules["select"] = Module(poll=Poller, POLLIN=select.POLLIN)
    board.modules["network"] = Radio(NETWORKS)
    board.run(main_path, 86400)


def run_almanac(board):
    from skypoint.pocket.app import PocketAlmanac

    words = []
    display = Module(text=lambda text, *_: words.append(text), fill=id, fill_rect=lambda *_: None)
    with open("pocket_almanac.json") as file:
        almanac = PocketAlmanac(display, json.load(file))
    almanac.offer_rtc(board.rtc)
    almanac.update(0)
    with open("screen", "w") as file:
        file.write("\n".join(words))
    while read(1) not in (b"\x03", b""):
        pass


def execute(variables):
    write(b"R\x01\xff\xff")
    source, traceback = b"", io.StringIO()
    while (byte := read(1)) != b"\x04":
        source += byte
    write(b"\x04")
    try:
        exec(source.decode(), variables)
    except Exception as error:
        sys.print_exception(error, traceback)
    write(b"\x04" + traceback.getvalue().encode() + b"\x04>")


def repl():
    """Until a soft reset that starts main.py; False if the cable is out."""
    is_raw, variables = False, {}
    while byte := read(1):
        if byte in b"\x01\x02":
            is_raw = byte == b"\x01"
            write(BANNER if is_raw else b">>> ")
        elif byte == b"\x04":
            if not is_raw:
                return True
            write(b"OK\r\nMPY: soft reboot\r\n" + BANNER)
        elif byte == b"\x05" and read(2) == b"A\x01":
            execute(variables)
    return False


def power_on(main_path, pace):
    rtc = Board().rtc
    while True:
        board = Board()
        board.rtc = rtc
        if "pocket_almanac.json" in os.listdir():
            run_almanac(board)
        else:
            run_pointer(board, main_path, pace)
        sys.modules["machine"] = board.machine
        if not repl():
            return
        rtc = board.rtc
        sys.modules.clear()


power_on(sys.argv[1], int(sys.argv[2]))
