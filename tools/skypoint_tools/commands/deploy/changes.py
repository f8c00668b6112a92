"""What a deploy will write and remove, known in full before anything is touched."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from posixpath import basename

from rich.console import Console
from rich.progress import DownloadColumn, Progress

from skypoint_tools.commands.deploy.placeholders import SAYS_SO
from skypoint_tools.device.storage import Space, Storage, digest

# So that a gadget can still save its settings, and for the error of the estimate.
_SPARE_BYTES = 12 * 1024
_TINY_BYTES = 128


@dataclass(frozen=True)
class Changes:
    """Files by absolute path. `present` has the sizes of those in the folders that change."""

    present: Mapping[str, int] = field(default_factory=dict)
    writes: dict[str, bytes] = field(default_factory=dict)
    removals: list[str] = field(default_factory=list)
    # Where each of the user's files is copied, before it is replaced or removed.
    backups: dict[str, str] = field(default_factory=dict)
    # These stand from before the first change until after the last.
    placeholders: dict[str, bytes] = field(default_factory=dict)

    def __bool__(self) -> bool:
        return bool(self.writes or self.removals)

    def __or__(self, other: "Changes") -> "Changes":
        return Changes(
            {**self.present, **other.present},
            self.writes | other.writes,
            self.removals + other.removals,
            self.backups | other.backups,
            self.placeholders | other.placeholders,
        )

    def with_placeholder(self, path: str, placeholder: bytes, wanted: bytes | None) -> "Changes":
        """With a placeholder at a path meanwhile, and afterwards these contents or no file."""
        if wanted is not None:
            return self | Changes(writes={path: wanted}, placeholders={path: placeholder})
        removals = [] if path in self.removals else [path]
        return self | Changes(removals=removals, placeholders={path: placeholder})

    def blocks_needed(self, space: Space, is_second_try: bool = False) -> int:
        """The free blocks that it takes to make the changes. A second try leaves none to spare."""
        if not self.writes:
            return 0
        after = {path: size for path, size in self.present.items() if path not in self.removals}
        after |= {backup: self.present[path] for path, backup in self.backups.items()}
        after |= {path: len(contents) for path, contents in self.writes.items()}
        # A file stays until the one that replaces it is whole.
        replaced = [self.present[path] for path in self.writes if path in self.present]
        overlap = -(-max(replaced, default=0) // space.block_bytes)
        spare = 0 if is_second_try else _SPARE_BYTES // space.block_bytes
        in_the_end = space.blocks_for(after) - space.blocks_for(self.present) + overlap + spare
        # Backups are made before anything is removed.
        return max(
            in_the_end, sum(-(-self.present[path] // space.block_bytes) for path in self.backups)
        )

    def make(self, storage: Storage) -> None:
        """Wherever it is cut short, it leaves the old files, the new ones or a placeholder."""
        for path, backup in self.backups.items():
            storage.write(backup, storage.read(path), lambda _: None)
        # The one that needs no traceback is the first up and the last down.
        placeholders = sorted(self.placeholders, key=lambda p: (self.placeholders[p] != SAYS_SO, p))
        for path in placeholders:
            storage.write(path, self.placeholders[path], lambda _: None)
        removals = [path for path in self.removals if path not in placeholders]
        # Removing may be what frees the space. But a second try must find which parts were there.
        marks = (path for path in removals if basename(path).startswith("__init__."))
        late = [path for path in marks if self.present[path] <= _TINY_BYTES]
        storage.remove(set(removals).difference(late))
        columns = (*Progress.get_default_columns(), DownloadColumn())
        with Progress(*columns, console=Console(), disable=not self.writes) as progress:
            task = progress.add_task("Copying", total=sum(map(len, self.writes.values())))

            def write(paths: Iterable[str]) -> None:
                for path in paths:
                    storage.write(path, self.writes[path], lambda n: progress.advance(task, n))

            write(path for path in self.writes if path not in placeholders)
            storage.remove(late)
            for path in reversed(placeholders):
                if path in self.writes:
                    write([path])
                else:
                    storage.remove([path])


def differing(
    wanted: Mapping[str, bytes], digests: Mapping[str, list[int] | None]
) -> dict[str, bytes]:
    return {path: data for path, data in wanted.items() if digests.get(path) != digest(data)}
