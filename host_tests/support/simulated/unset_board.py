"""Runs on MicroPython: a Pico W whose clock is unset, with a network, a new DS3231 and a GPS.

It is 20:00 UTC on 1 June 2026. The network and the GPS each take 12 s to know that.
"""

import builtins
import sys

from skypoint import Instant

START = Instant(2026, 6, 1, 20)
SLOW_START_S, RUN_S = 12, 900


class SwitchedOff(Exception):
    pass


class time:
    elapsed_s, rtc_at_start = 0, Instant(2021, 1, 1)

    def sleep(seconds):
        time.elapsed_s += seconds
        if time.elapsed_s > RUN_S:
            raise SwitchedOff

    def gmtime():
        return (time.rtc_at_start + time.elapsed_s).to_gmtime()


def true_time():
    return START + time.elapsed_s


class machine:
    class RTC:
        def datetime(self, fields):
            time.rtc_at_start = Instant.from_rtc(fields) - time.elapsed_s

    class Pin:
        OUT = 1

        def __init__(self, name, mode=None):
            pass

        def value(self, level):
            print("lamp", "on" if level else "off")

    class I2C:
        registers = bytearray(15) + b"\x80"  # The oscillator has stopped.

        def __init__(self, number, sda, scl):
            pass

        def readfrom_mem(self, address, first, count):
            return self.registers[first : first + count]

        def writeto_mem(self, address, first, data):
            self.registers[first : first + len(data)] = data

    class UART:
        def __init__(self, number, baud, tx, rx):
            pass

        def read(self):
            if time.elapsed_s % 1 > 0.1:
                return None
            fields = "120000,V,,,,,,,011120"  # A receiver's guess, before its first fix.
            if time.elapsed_s > SLOW_START_S:
                clock = true_time().iso()[11:19].replace(":", "")
                fields = f"{clock},A,5129,N,00006,W,,,010626"
            body, checksum = f"GPRMC,{fields},,", 0
            for character in body:
                checksum ^= ord(character)
            return f"${body}*{checksum:02X}\r\n".encode()


class network:
    STA_IF = 0

    class WLAN:
        is_on = is_asked = False

        def __init__(self, interface):
            pass

        def active(self, on):
            self.is_on = on

        def connect(self, ssid, key):
            network.WLAN.is_asked = self.is_on

        def isconnected(self):
            return self.is_asked and time.elapsed_s > SLOW_START_S


class ntptime:
    def settime():
        if not network.WLAN(network.STA_IF).isconnected():
            raise OSError(-2)
        machine.RTC().datetime(true_time().to_rtc())


def run(program):
    sys.modules.update(time=time, machine=machine, network=network, ntptime=ntptime)
    builtins.input = lambda prompt: true_time().iso(2)
    try:  # noqa: SIM105
        __import__(program)
    except SwitchedOff:
        pass
