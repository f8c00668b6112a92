"""Runs on MicroPython: a board's raw REPL on the standard streams, with a flash held in memory.

It stands in for the emulated Pico where that would take minutes.
Arguments: the number of 4 KB blocks, and the exchange to be unplugged at, or 0.
"""

import io
import os
import sys

BLOCK = 4096
WINDOW = 0x4000
BANNER = b"raw REPL; CTRL-B to exit\r\n>"
read, write = sys.stdin.buffer.read, sys.stdout.buffer.write


class Flash:
    def __init__(self, blocks):
        self.data = memoryview(bytearray(blocks * BLOCK))

    def readblocks(self, block, buffer, offset=0):
        start = block * BLOCK + offset
        buffer[:] = self.data[start : start + len(buffer)]

    def writeblocks(self, block, buffer, offset=0):
        start = block * BLOCK + offset
        self.data[start : start + len(buffer)] = buffer

    def ioctl(self, operation, _):
        return {4: len(self.data) // BLOCK, 5: BLOCK}.get(operation, 0)


def power_on(flash):
    os.umount("/")
    os.mount(os.VfsLfs2(flash), "/")
    sys.path[:] = ["", "/lib"]


def pasted():
    write(b"R\x01" + WINDOW.to_bytes(2, "little"))
    source = bytearray()
    while (byte := read(1)) != b"\x04":
        source += byte
        if len(source) % WINDOW == 0:
            write(b"\x01")
    write(b"\x04")
    return source.decode()


def execute(source, variables):
    traceback = io.StringIO()
    try:
        exec(source, variables)
    except Exception as error:
        sys.print_exception(error, traceback)
    write(b"\x04" + traceback.getvalue().encode() + b"\x04>")


def serve(blocks, exchanges_left):
    flash, variables = Flash(blocks), {}
    os.VfsLfs2.mkfs(flash)
    power_on(flash)
    while byte := read(1):
        if byte == b"\x01":
            write(BANNER)
        elif byte == b"\x04":
            variables = {}
            sys.modules.clear()
            write(b"OK\r\nMPY: soft reboot\r\n" + BANNER)
        elif byte == b"\x05" and read(2) == b"A\x01":
            exchanges_left -= 1
            if exchanges_left:
                execute(pasted(), variables)
            else:
                write(b"R\x01\x01\x00?")  # Noise, as the cable comes out.
                power_on(flash)


serve(int(sys.argv[1]), int(sys.argv[2]))
