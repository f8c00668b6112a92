"""The programs that are on a board, and who put each of their files there."""

import re
from collections.abc import Collection, Iterable
from functools import cached_property, partial
from itertools import count
from posixpath import basename, dirname

from skypoint_tools.commands.deploy.placeholders import RAISES, SAYS_SO
from skypoint_tools.commands.deploy.record import InstallRecord, fingerprint
from skypoint_tools.device.examples import example_files, example_names
from skypoint_tools.device.storage import Storage
from skypoint_tools.toolchain.stamps import BOARD_STAMP

_PLACEHOLDERS = {fingerprint(SAYS_SO), fingerprint(RAISES)}
_IMPORTS = re.compile(r"^[^#\n]*?\b(?:from|import|__import__)\b([^#\n]*)", re.MULTILINE)


class Inventory:
    """Paths are from the board's top folder.

    `found` has the fingerprint of each module in that folder, and of each of `more` that exists.
    """

    def __init__(
        self, storage: Storage, record: InstallRecord, name: str, more: Iterable[str]
    ) -> None:
        self.storage, self.names = storage, storage.names_in(storage.home)
        self._known = record | InstallRecord.of_releases() | _todays_examples()
        paths = {*self.names, *more, *self._known.programs.get(name, ())}
        modules = {self.absolute(path): path for path in paths if path.endswith((".py", ".mpy"))}
        self.found = {
            modules[path]: bytes(digest).hex() if digest else fingerprint(storage.read(path))
            for path, digest in storage.digests(modules).items()
        }

    def absolute(self, path: str) -> str:
        return f"{self.storage.home}/{path}"

    def read(self, path: str, last: int | None = None) -> bytes:
        return self.storage.read(self.absolute(path), last)

    def sizes(self, paths: Iterable[str]) -> dict[str, int]:
        return self.storage.sizes(map(self.absolute, paths))

    def owners_of(self, path: str) -> set[str]:
        """The examples and scripts for which deploy has installed just this file."""
        return self._known.owners_of(path, self.found.get(path, ""))

    def is_placeholder(self, path: str) -> bool:
        return self.found.get(path) in _PLACEHOLDERS

    def is_linked_from(self, path: str, script_name: str) -> bool:
        return BOARD_STAMP.is_on(path, partial(self.read, path), script_name)

    def user_of_the_library(self, start: str, passed_over: Collection[str]) -> str | None:
        """The first source file that imports it, of `start` and those that it leads to."""
        sources = [path for path in self._sources if path not in passed_over]
        reached = [start]
        for path in reached:  # The list grows.
            imports = _IMPORTS.findall(self.read(path).decode("utf-8", "replace"))
            words = re.findall(r"\w+", " ".join(imports))
            if "skypoint" in words:
                return path
            reached += [p for p in sources if _top_name(p) in words and p not in reached]
        return None

    @cached_property
    def _sources(self) -> list[str]:
        paths = self.storage.sizes_under(self.storage.home)
        return sorted(p.removeprefix(self.absolute("")) for p in paths if p.endswith(".py"))

    def backup_of(self, path: str) -> dict[str, str]:
        """The file and the name for its copy; or nothing, if there is such a copy already."""
        path, storage = self.absolute(path), self.storage
        taken, contents = storage.names_in(dirname(path).rstrip("/")), storage.read(path)
        for backup in (f"{path}.bak{number or ''}" for number in count()):
            if basename(backup) not in taken:
                return {path: backup}
            if storage.read(backup) == contents:
                break
        return {}


def _top_name(path: str) -> str:
    """The name by which a file is imported, or else that of the package that holds it."""
    return path.removeprefix("lib/").removesuffix(".py").partition("/")[0]


def _todays_examples() -> InstallRecord:
    record = InstallRecord()
    for name in example_names():
        files = example_files(name)
        record.add_program(name, ((path, fingerprint(files[path])) for path in files))
    return record
