"""Runs the pocket almanac's main.py through a list of steps, and prints what was seen as JSON.

The arguments are main.py's path and a file of steps, a JSON list a line. Needs MicroPython.
"""

import gc
import json
import sys

from board import Board, Module, PowerOff
from oled import Oled

PINS = {"left": 13, "ok": 14, "right": 15}
BOUNCES_S = 0, 0.002, 0.004, 0.007, 0.009

board, oled = Board(), Oled()


def timer(period, callback):
    board.every(period / 1000, lambda: callback(None), board.ms / 1000)
    return Module(deinit=lambda: None)


board.machine.I2C, board.machine.Timer = oled.bus, timer


def switch(pin, level, seconds):
    for count, delay in enumerate(BOUNCES_S):
        board.at(seconds + delay, lambda to=level ^ count & 1: board.levels.update({pin: to}))


def look():
    gc.collect()
    heap = gc.mem_alloc() - simulator_bytes
    print('{"heap":', heap, ', "frame": "', end="")
    for byte in oled.visible():  # Not as one string, which would take the firmware's heap.
        print(f"{byte:02x}", end="")
    print('"}')


def receive(text):
    board.uart_input += text.encode()


def take(steps):
    """Start the next step, and arrange for the one after. Waiting steps hold no memory this way."""
    action, *arguments = json.loads(steps.readline() or '["off"]')
    now, lasts = board.ms / 1000, 0
    if action in PINS:
        switch(PINS[action], 0, now)
        switch(PINS[action], 1, now + arguments[0])
        lasts = arguments[0] + 0.1
    elif action == "wait":
        lasts = arguments[0]
    elif action == "look":
        look()
    elif action == "gps":
        receive(arguments[0])
        lasts = 0.1
    elif action == "rtc":
        board.rtc = tuple(arguments[0])
    elif action == "connect":
        oled.connected = arguments[0]
    else:
        raise PowerOff
    board.at(now + lasts, lambda: take(steps))


with open(sys.argv[2]) as file:
    gc.collect()
    simulator_bytes = gc.mem_alloc()
    take(file)
    board.sleep_ms(0)  # Steps before the first wait set the scene for power-on.
    assert board.run(sys.argv[1], 1000000)
print(json.dumps({"serial": board.usb_output.decode()}))
