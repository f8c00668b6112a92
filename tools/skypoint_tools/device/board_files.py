"""A board's file system. A file is replaced whole or not at all."""

import ast
import hashlib
from base64 import b64encode
from collections.abc import Callable, Iterable
from contextlib import suppress
from itertools import groupby
from posixpath import basename, dirname

from skypoint_tools.device.board import Board, BoardError
from skypoint_tools.errors import UserError

_CHUNK = 1536
_DIGEST_BYTES = 8
_HELPERS = f"""
import os, sys
from binascii import a2b_base64
try:
    from hashlib import sha256
except ImportError:
    sha256 = None

def listing(folder):
    try:
        return os.listdir(folder)
    except OSError:
        return []

def digest(path):
    if not sha256:
        return None
    hashed = sha256()
    with open(path, "rb") as file:
        while True:
            data = file.read(512)
            if not data:
                return list(hashed.digest()[:{_DIGEST_BYTES}])
            hashed.update(data)

def digests(folder, names):
    present = listing(folder)
    print(dict((name, digest(folder + "/" + name)) for name in names.split() if name in present))

def make(folder):
    parent, _, name = folder.rpartition("/")
    if name and name not in listing(parent or "/"):
        make(parent)
        os.mkdir(folder)
"""
_FULL = ("28", "ENOSPC")
_READ_ONLY = ("30", "EROFS")


class BoardFiles:
    """The files of a board, by absolute path."""

    def __init__(self, board: Board) -> None:
        self._board = board
        self._folders: set[str] = set()
        board.run(_HELPERS)
        search_path, working_folder = board.evaluate("(sys.path, os.getcwd())")
        self.home: str = working_folder.rstrip("/")
        self.lib: str = next(
            (folder for folder in search_path if folder.endswith("/lib")), f"{self.home}/lib"
        )

    def digests(self, paths: Iterable[str]) -> dict[str, list[int] | None]:
        """The digest of each of the files that exists; None if the board cannot hash."""
        found = {}
        for folder, group in groupby(sorted(paths, key=dirname), key=dirname):
            names = " ".join(map(basename, group))
            printed = self._board.run(f"digests({folder!r}, {names!r})")
            for name, digest in ast.literal_eval(printed).items():
                found[f"{folder.rstrip('/')}/{name}"] = digest
        return found

    def write(self, path: str, contents: bytes, progress: Callable[[int], None]) -> None:
        """Write a file, telling `progress` the size of each piece as it arrives."""
        folder, unfinished = dirname(path), f"{path}.part"
        # Each exchange is slow, so opening and closing travel with the first and last pieces.
        opening = "" if folder in self._folders else f"make({folder!r});"
        opening += f"f=open({unfinished!r},'wb');"
        closing = f";f.close();os.rename({unfinished!r},{path!r})"
        try:
            for start in range(0, len(contents) or 1, _CHUNK):
                piece = contents[start : start + _CHUNK]
                self._board.run(
                    f"{'' if start else opening}f.write(a2b_base64({b64encode(piece)!r}))"
                    + (closing if start + _CHUNK >= len(contents) else "")
                )
                progress(len(piece))
        except BoardError as error:
            self._abandon(unfinished)
            raise _explained(error, path) from None
        self._folders.add(folder)

    def copy(self, path: str, copy: str) -> None:
        self.write(copy, self._board.evaluate(f"open({path!r}, 'rb').read()"), lambda _: None)

    def remove(self, path: str) -> None:
        self._board.run(f"os.remove({path!r})")

    def names_in(self, folder: str) -> list[str]:
        return self._board.evaluate(f"listing({folder or '/'!r})")

    def _abandon(self, unfinished: str) -> None:
        for statement in ("f.close()", f"os.remove({unfinished!r})"):
            with suppress(BoardError):
                self._board.run(statement)


def digest(contents: bytes) -> list[int]:
    """What `BoardFiles.digests` gives for a file with these contents."""
    return list(hashlib.sha256(contents).digest()[:_DIGEST_BYTES])


def _explained(error: BoardError, path: str) -> UserError:
    code = error.raised.split()[-1]
    if code in _FULL:
        return UserError(f"the board's flash is full at {path}: free some space, then deploy again")
    if code in _READ_ONLY:
        return UserError("the board's file system is read-only from its REPL")
    return UserError(f"cannot write {path} on the board: {error.raised}")
