"""Cuts the power at every write of a run of saves, on MicroPython's real file systems.

Usage: power_cuts.py FOLDER_OF_SAFE_STORE littlefs|fat BYTES, where littlefs is cut every so many
bytes. It prints how often the next start loaded "old", "new" or anything else.
"""

import json
import os
import sys

import vfs

sys.path.append(sys.argv[1])
import safe_store  # noqa: E402

PATH = "/flash/settings.json"


class Flash:
    """A block device that notes each write and erase, as (address, bytes)."""

    def __init__(self, block_size, image):
        self.block_size, self.image, self.writes = block_size, image, []

    def readblocks(self, block, buffer, offset=0):
        start = block * self.block_size + offset
        buffer[:] = memoryview(self.image)[start : start + len(buffer)]

    def writeblocks(self, block, data, offset=0):
        start = block * self.block_size + offset
        self.image[start : start + len(data)] = data
        self.writes.append((start, bytes(data)))

    def ioctl(self, operation, block):
        if operation == 6:
            self.writeblocks(block, b"\xff" * self.block_size)
        return {4: len(self.image) // self.block_size, 5: self.block_size}.get(operation, 0)


def mounted(file_system, flash, action):
    vfs.mount(file_system(flash), "/flash")
    try:
        return action()
    finally:
        vfs.umount("/flash")


def restart(old, new):
    try:
        loaded = safe_store.load(PATH)
        safe_store.save(PATH, {"again": True})
        assert safe_store.load(PATH) == {"again": True} and len(os.listdir("/flash")) == 1
    except Exception as error:
        return repr(error)
    return "old" if loaded == old else "new" if loaded == new else repr(loaded)


def cuts(file_system, block_size, blocks, tear_bytes):
    flash = Flash(block_size, bytearray(b"\xff" * (block_size * blocks)))
    file_system.mkfs(flash)
    old = None
    # From the very first save on, and enough of them to fill and compact littlefs's log.
    for number in range(24):
        new = {"number": number, "text": f"{number} and a little more. " * number * 3}
        image, flash.writes = bytearray(flash.image), []
        mounted(file_system, flash, lambda new=new: safe_store.save(PATH, new))
        for start, data in flash.writes:
            for done in range(0, len(data), tear_bytes):
                piece = data[done : done + tear_bytes]
                image[start + done : start + done + len(piece)] = piece
                after_cut = Flash(block_size, bytearray(image))
                yield mounted(file_system, after_cut, lambda old=old, new=new: restart(old, new))
        old = new


outcomes = {}
# Flash can be left with part of a page written. FAT is only ever as safe as whole sectors.
kinds = {"littlefs": (vfs.VfsLfs2, 1024, 16, int(sys.argv[3])), "fat": (vfs.VfsFat, 512, 128, 512)}
for outcome in cuts(*kinds[sys.argv[2]]):
    outcomes[outcome] = outcomes.get(outcome, 0) + 1
print(json.dumps(outcomes))
