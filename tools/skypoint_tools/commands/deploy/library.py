"""Chooses the parts of the library that a board has room for, and the form to put them in."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from skypoint_tools.commands.deploy.changes import Changes, blocks_needed, differing, no_room
from skypoint_tools.commands.deploy.packing import LOADER_FILE, packed
from skypoint_tools.device.compiling import KERNEL_FILE, Firmware, kernel_note, library_for
from skypoint_tools.device.parts import module_paths, part_of, with_needs
from skypoint_tools.device.storage import UNFINISHED, Storage


class Installation(NamedTuple):
    """Some parts, loose or packed: how many files that is, and what it takes to get there."""

    parts: list[str]
    is_packed: bool
    file_count: int
    changes: Changes


class Library:
    """The library as it is on a board, and as it could be."""

    def __init__(self, storage: Storage, firmware: Firmware) -> None:
        self._storage, self._firmware = storage, firmware
        self._loose = library_for(firmware)
        self._present = storage.sizes_under(f"{storage.lib}/skypoint")
        self._ours = {p: part for p, part in _own_files(storage.lib).items() if p in self._present}
        self._digests = storage.digests(self._ours)

    def parts_present(self) -> set[str]:
        return set(self._ours.values())

    def fitted(
        self,
        required: Collection[str],
        optional: Sequence[str],
        packings: Sequence[bool],
        beside: Changes,
    ) -> Installation:
        """The required parts in the first packing that fits, and any optional ones that do too."""
        space = self._storage.space()

        def needed(installation: Installation) -> int:
            return blocks_needed(space, installation.changes, beside)

        ways = [self._installation(required, is_packed) for is_packed in packings]
        chosen = next((way for way in ways if needed(way) <= space.free_blocks), None)
        if chosen is None:
            raise no_room(space, min(map(needed, ways)), self._advice(required))
        for part in optional:
            larger = self._installation([*chosen.parts, part], chosen.is_packed)
            chosen = larger if needed(larger) <= space.free_blocks else chosen
        return chosen

    def report(self, done: Installation) -> str:
        copied, storage = len(done.changes.writes), self._storage
        rows = [
            f"Library in {storage.lib}/skypoint as {self._firmware.form}: "
            f"{copied} files copied, {done.file_count - copied} unchanged.",
            f"Parts: {', '.join(done.parts)}"
            + ("; each room packed into one file." if done.is_packed else "."),
        ]
        if removed := sorted(self.parts_present().difference(done.parts)):
            rows.append(f"Removed: {', '.join(removed)}.")
        if KERNEL_FILE in self._loose:
            rows.append(kernel_note(self._firmware))
        if "skypoint" in storage.names_in(storage.home):
            rows.append(
                f"The board will import {storage.home}/skypoint instead until you remove it."
            )
        return "\n".join(rows)

    def _installation(self, parts: Collection[str], is_packed: bool) -> Installation:
        parts = with_needs(parts)
        files = {path: data for path, data in self._loose.items() if part_of(path) in parts}
        # The core goes first, so that it works even if the rest never arrives.
        files = dict(sorted(files.items(), key=lambda file: parts.index(part_of(file[0]))))
        lib = self._storage.lib
        wanted = {f"{lib}/{p}": data for p, data in (packed(files) if is_packed else files).items()}
        # A .py left by mip would be imported in place of the new .mpy.
        removals = [path for path in self._ours if path not in wanted]
        changes = Changes(self._present, differing(wanted, self._digests), removals)
        return Installation(parts, is_packed, len(wanted), changes)

    def _advice(self, required: Collection[str]) -> str:
        fewer = "install less with --parts core --prune, " if len(set(required)) > 1 else ""
        return (
            f"Free some space, {fewer}or install only what a program uses: skypoint deploy SCRIPT"
        )


def _own_files(lib: str) -> dict[str, str]:
    """The part of every file that mip, or a deploy of any form, may have left."""
    sources = module_paths()
    paths = [*sources, *(p.removesuffix("py") + "mpy" for p in sources), KERNEL_FILE, LOADER_FILE]
    return {f"{lib}/{path}{end}": part_of(path) for path in paths for end in ("", UNFINISHED)}
