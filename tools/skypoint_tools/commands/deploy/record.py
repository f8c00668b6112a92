"""Which of a board's files `deploy` put there, and so may replace or remove.

The board keeps a record of its own. `released.json` has the same form, and lists what the
releases that kept no record installed.
"""

import json
from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from posixpath import basename, dirname

from skypoint_tools.device.storage import Storage, digest

RELEASED = Path(__file__).with_name("released.json")
_FOLDER, _FILE = ".skypoint-deploy", "installed.json"
_VERSION = 1


def fingerprint(contents: bytes) -> str:
    return bytes(digest(contents)).hex()


@dataclass
class InstallRecord:
    """`library` has paths from the `lib` folder.

    `programs` has, for an example's name or a script's, the fingerprints that each file has had.
    """

    library: set[str] = field(default_factory=set)
    programs: dict[str, dict[str, set[str]]] = field(default_factory=dict)

    @classmethod
    @cache
    def of_releases(cls) -> "InstallRecord":
        return cls.decoded(RELEASED.read_bytes())

    @classmethod
    def on(cls, storage: Storage) -> "InstallRecord":
        """If it cannot be read, fewer files are known to be ours, so fewer are touched."""
        path = path_on(storage)
        try:
            is_there = _FILE in storage.names_in(dirname(path))
            return cls.decoded(storage.read(path)) if is_there else cls()
        except (ValueError, TypeError, KeyError, AttributeError):
            return cls()

    @classmethod
    def decoded(cls, data: bytes) -> "InstallRecord":
        stored = json.loads(data)
        folders, programs = stored["library"].items(), stored["programs"].items()
        return cls(
            {f"{folder}/{name}" for folder, names in folders for name in names.split()},
            {
                name: {f: set(texts.split()) for f, texts in files.items()}
                for name, files in programs
            },
        )

    def encoded(self, indent: int | None = None) -> bytes:
        folders = defaultdict[str, set[str]](set)
        for path in self.library:
            folders[dirname(path)].add(basename(path))
        programs = {name: _as_words(files) for name, files in self.programs.items() if files}
        stored = {"version": _VERSION, "library": _as_words(folders), "programs": programs}
        return json.dumps(stored, indent=indent, sort_keys=True).encode() + b"\n"

    def add_program(self, name: str, files: Iterable[tuple[str, str]]) -> None:
        """`files` are pairs of a path from the top folder and a fingerprint."""
        for path, text in files:
            self.programs.setdefault(name, {}).setdefault(path, set()).add(text)

    def owners_of(self, path: str, text: str) -> set[str]:
        """The programs that have had a file with this path and fingerprint."""
        return {name for name, files in self.programs.items() if text in files.get(path, ())}

    def __or__(self, other: "InstallRecord") -> "InstallRecord":
        both = InstallRecord(self.library | other.library)
        for name, files in (*self.programs.items(), *other.programs.items()):
            both.add_program(name, ((path, text) for path in files for text in files[path]))
        return both


def path_on(storage: Storage) -> str:
    return f"{storage.home}/{_FOLDER}/{_FILE}"


def _as_words(sets: Mapping[str, set[str]]) -> dict[str, str]:
    return {key: " ".join(sorted(words)) for key, words in sets.items()}
