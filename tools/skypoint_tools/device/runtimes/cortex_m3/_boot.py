"""Runs at each reset, and mounts spare RAM as a flash of a Pico's size."""

# pyright: reportMissingImports=false
import sys

import uctypes
import vfs


class Flash:
    ADDRESS, BLOCKS, BLOCK_BYTES = 0x21000000, 352, 4096
    ASKS_COUNT, ASKS_SIZE = 4, 5

    def readblocks(self, block: int, buffer: bytearray, offset: int) -> None:
        buffer[:] = self._at(block, offset, len(buffer))

    def writeblocks(self, block: int, data: bytearray, offset: int) -> None:
        self._at(block, offset, len(data))[:] = data

    def ioctl(self, request: int, _: int) -> int:
        return {self.ASKS_COUNT: self.BLOCKS, self.ASKS_SIZE: self.BLOCK_BYTES}.get(request, 0)

    def _at(self, block: int, offset: int, length: int) -> bytearray:
        return uctypes.bytearray_at(self.ADDRESS + block * self.BLOCK_BYTES + offset, length)


def mount() -> None:
    try:
        vfs.mount(vfs.VfsLfs2(Flash(), progsize=256, mtime=False), "/")
    except OSError:
        vfs.VfsLfs2.mkfs(Flash(), progsize=256)
        vfs.mount(vfs.VfsLfs2(Flash(), progsize=256, mtime=False), "/")
    sys.path.append("/lib")


mount()
