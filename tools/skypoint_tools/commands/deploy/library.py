"""Chooses the parts of the library that a board has space for, and the form to put them in."""

from collections.abc import Callable, Collection, Iterable, Sequence
from typing import NamedTuple

from skypoint_tools.commands.deploy.changes import Changes, differing
from skypoint_tools.commands.deploy.flash_usage import flash_is_full
from skypoint_tools.commands.deploy.packing import LOADER_FILE, packed
from skypoint_tools.commands.deploy.placeholders import RAISES
from skypoint_tools.commands.deploy.record import InstallRecord
from skypoint_tools.device.compiling import KERNEL_FILE, Firmware, kernel_note, library_for
from skypoint_tools.device.parts import module_paths, part_names, part_of, with_needs
from skypoint_tools.device.storage import UNFINISHED, Storage, digest

# Every import of the library runs this first.
_PACKAGE_INIT = "skypoint/__init__.py"


class Installation(NamedTuple):
    """Some parts, loose or packed: which files that is, and what it takes to get there."""

    parts: list[str]
    is_packed: bool
    paths: set[str]
    new_files: int
    changes: Changes


class Library:
    """The library as it is on a board, and as it could be."""

    def __init__(self, storage: Storage, firmware: Firmware, record: InstallRecord) -> None:
        self._storage, self._firmware = storage, firmware
        self._loose = library_for(firmware)
        self._present = storage.sizes_under(f"{storage.lib}/skypoint")
        self._ours = _own_files(storage.lib, record, self._present)
        self._digests = storage.digests(self._ours)

    def was_cut_short(self) -> bool:
        return self._digests.get(f"{self._storage.lib}/{_PACKAGE_INIT}") == digest(RAISES)

    def parts_present(self) -> set[str]:
        return set(self._ours.values()).intersection(part_names())

    def fitted(
        self,
        required: Collection[str],
        optional: Sequence[str],
        packings: Sequence[bool],
        whole: Callable[[Changes, set[str]], Changes],
        is_second_try: bool,
    ) -> Installation:
        """The required parts in the first packing that fits, and any optional ones that do too.

        `whole` gives all of a deploy's changes, from the library's own and its paths.
        """
        space = self._storage.space()

        def needed(installation: Installation, is_second_try: bool = False) -> int:
            changes = whole(installation.changes, installation.paths)
            return changes.blocks_needed(space, is_second_try)

        ways = [self._installation(required, is_packed) for is_packed in packings]
        tries = [
            (way, spares_none) for spares_none in sorted({False, is_second_try}) for way in ways
        ]
        chosen = next((way for way, how in tries if needed(way, how) <= space.free_blocks), None)
        if chosen is None:
            counted = whole(ways[0].changes, ways[0].paths).present.keys() - self._present.keys()
            raise flash_is_full(self._storage, min(map(needed, ways)), counted, _advice(required))
        for part in optional:
            larger = self._installation([*chosen.parts, part], chosen.is_packed)
            chosen = larger if needed(larger) <= space.free_blocks else chosen
        return chosen

    def report(self, done: Installation) -> str:
        copied, storage = done.new_files, self._storage
        rows = [
            f"Library in {storage.lib}/skypoint as {self._firmware.form}: "
            f"{copied} files copied, {len(done.paths) - copied} unchanged.",
            f"Parts: {', '.join(done.parts)}"
            + ("; each folder packed into one file." if done.is_packed else "."),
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
        files, lib = packed(files) if is_packed else files, self._storage.lib
        wanted = {f"{lib}/{path}": data for path, data in files.items()}
        # That takes in any .py left by mip, which would be imported in place of the new .mpy.
        removals = [path for path in self._ours if path not in wanted]
        changes = Changes(self._present, differing(wanted, self._digests), removals)
        new_files = len(changes.writes)
        if changes:
            init = f"{lib}/{_PACKAGE_INIT}"
            changes = changes.with_placeholder(init, RAISES, files.get(_PACKAGE_INIT))
        return Installation(parts, is_packed, set(files), new_files, changes)


def removal(storage: Storage, record: InstallRecord) -> Changes:
    """The changes that remove every part."""
    present = storage.sizes_under(f"{storage.lib}/skypoint")
    changes = Changes(present, removals=list(_own_files(storage.lib, record, present)))
    init = f"{storage.lib}/{_PACKAGE_INIT}"
    return changes.with_placeholder(init, RAISES, None) if changes else changes


def _advice(required: Collection[str]) -> str:
    fewer = "`--parts core --prune` installs less, and " if len(set(required)) > 1 else ""
    return f"{fewer}`skypoint deploy SCRIPT --prune` installs only what one program uses."


def _own_files(lib: str, record: InstallRecord, present: Iterable[str]) -> dict[str, str]:
    """The part of each file that mip, or a deploy of any release or form, has left."""
    recorded = record.library | InstallRecord.of_releases().library
    paths = {*module_paths(), KERNEL_FILE, LOADER_FILE, *recorded}
    stems = {path.rpartition(".")[0] for path in paths}
    endings = [form + end for form in (".py", ".mpy") for end in ("", UNFINISHED)]
    ours = {f"{lib}/{stem}{end}": part_of(stem) for stem in stems for end in endings}
    return {path: ours[path] for path in present if path in ours}
