"""What a deploy will write and remove, known in full before anything is touched."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from rich.console import Console
from rich.progress import DownloadColumn, Progress

from skypoint_tools.device.storage import Space, Storage, digest
from skypoint_tools.errors import UserError

# So that a gadget can still save its settings, and for the error of the estimate.
_SPARE_BYTES = 12 * 1024


@dataclass
class Changes:
    """Files by absolute path. `present` has the sizes of those in the folders that change."""

    present: Mapping[str, int] = field(default_factory=dict)
    writes: dict[str, bytes] = field(default_factory=dict)
    removals: list[str] = field(default_factory=list)
    # Where each of the user's files is copied, before it is replaced or removed.
    backups: dict[str, str] = field(default_factory=dict)

    def blocks_needed(self, space: Space) -> int:
        """The free blocks that it takes to make the changes; less than none if they free some."""
        after = {path: size for path, size in self.present.items() if path not in self.removals}
        after |= {backup: self.present[path] for path, backup in self.backups.items()}
        after |= {path: len(contents) for path, contents in self.writes.items()}
        # A file stays until the one that replaces it is whole.
        replaced = [self.present[path] for path in self.writes if path in self.present]
        overlap = -(-max(replaced, default=0) // space.block_bytes)
        return space.blocks_for(after) - space.blocks_for(self.present) + overlap

    def make(self, storage: Storage) -> None:
        for path, backup in self.backups.items():
            storage.write(backup, storage.read(path), lambda _: None)
        # Removing comes first, as it may be what makes the room.
        storage.remove(self.removals)
        columns = (*Progress.get_default_columns(), DownloadColumn())
        with Progress(*columns, console=Console(), disable=not self.writes) as progress:
            task = progress.add_task("Copying", total=sum(map(len, self.writes.values())))
            for path, contents in self.writes.items():
                storage.write(path, contents, lambda size: progress.advance(task, size))


def blocks_needed(space: Space, *changes: Changes) -> int:
    if not any(change.writes for change in changes):
        return 0
    spare = _SPARE_BYTES // space.block_bytes
    return sum(change.blocks_needed(space) for change in changes) + spare


def no_room(space: Space, needed: int, advice: str) -> UserError:
    return UserError(
        f"the board's flash is full: this needs {space.in_kb(needed)}, and "
        f"{space.in_kb(space.free_blocks)} is free. Nothing was changed. {advice}"
    )


def differing(
    wanted: Mapping[str, bytes], digests: Mapping[str, list[int] | None]
) -> dict[str, bytes]:
    return {path: data for path, data in wanted.items() if digests.get(path) != digest(data)}
