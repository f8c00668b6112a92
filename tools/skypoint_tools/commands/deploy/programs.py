"""Puts an example or a linked script on a board, with care for the files that are the user's."""

from collections.abc import Collection, Iterable, Mapping
from posixpath import basename, splitext
from typing import NamedTuple

from skypoint_tools.commands.deploy.changes import Changes
from skypoint_tools.commands.deploy.inventory import Inventory
from skypoint_tools.commands.deploy.placeholders import RAISES, SAYS_SO
from skypoint_tools.commands.deploy.record import InstallRecord, fingerprint
from skypoint_tools.device.examples import example_files, example_names, example_script
from skypoint_tools.device.storage import STARTED_BY_ANY_BOARD, UNFINISHED, Storage
from skypoint_tools.errors import UserError
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board import Linked
from skypoint_tools.toolchain.board.programs import starter
from skypoint_tools.toolchain.stamps import BOARD_STAMP

_HOW_TO_REPLACE = "--replace-main replaces files of yours, and keeps each as NAME.bak"


class Permissions(NamedTuple):
    """What the user allows to be replaced."""

    programs: bool
    settings: bool


class _Comparison:
    """A program's `files` against those on the board.

    `earlier` are its own files there. Of those that are in its way, it may replace the `replaced`,
    and the `kept` are the user's.
    """

    def __init__(
        self,
        board: Inventory,
        name: str,
        files: Mapping[str, bytes],
        linked_earlier: Iterable[str],
        allowed: Permissions,
    ) -> None:
        self.board, self.name = board, name
        self.settings = {path: data for path, data in files.items() if path.endswith(".json")}
        self.files = {path: data for path, data in files.items() if path not in self.settings}
        # Source would be imported in place of the new .mpy.
        in_the_way = {*map(_as_source, self.files), *self.files}.intersection(board.found)
        self.earlier = {path for path in board.found if name in board.owners_of(path)}
        self.earlier.update(linked_earlier, filter(board.is_placeholder, in_the_way))
        in_the_way -= {p for p in self.files if board.found.get(p) == fingerprint(self.files[p])}
        self.kept = [] if allowed.programs else sorted(in_the_way - self.earlier)
        self.replaced = in_the_way.difference(self.kept)

    def changed_files(self) -> set[str]:
        """Those on the board that it would replace, remove or hide."""
        hidden = {path for path in self.board.found if _as_source(path) in self.files}
        return self.replaced | self._left_over() | hidden.difference(self.files)

    def refusal(self, paths: Collection[str]) -> UserError:
        owners = sorted({name for path in paths for name in self.board.owners_of(path)})
        whose = f", from {' or '.join(owners)}" if owners else ""
        return UserError(
            f"kept the board's own {', '.join(paths)}{whose}, so nothing was installed; "
            + _HOW_TO_REPLACE
        )

    def starts(self, script: str, modules: Iterable[str]) -> set[str]:
        """The files by which it can be run. A program of the user's may import its modules too."""
        starts = {script, *modules}.difference(self.kept)
        others = STARTED_BY_ANY_BOARD & self.board.found.keys() - starts
        return starts & {"main.py", script} if "main.py" in starts and not others else starts

    def replacement(self) -> Changes:
        board, replaced = self.board, self.replaced
        endings = ".py" + UNFINISHED, ".mpy" + UNFINISHED
        unfinished = [name for name in board.names if name.endswith(endings)]
        removals = {*replaced.difference(self.files), *self._left_over(), *unfinished}
        wanted = (path for path in self.files if path not in board.found or path in replaced)
        users = [path for path in sorted(replaced - self.earlier) if not board.owners_of(path)]
        return Changes(
            board.sizes([*board.found, *unfinished]),
            {board.absolute(path): self.files[path] for path in wanted},
            sorted(map(board.absolute, removals)),
            {old: new for path in users for old, new in board.backup_of(path).items()},
        )

    def _left_over(self) -> set[str]:
        """Its own files that it no longer has, and for a gadget, those of the one it displaces.

        A script may use a gadget's drivers where they are, so it removes none.
        """
        gadgets = {name for name in example_names() if example_script(name).name == "main.py"}
        displaces = self.name in gadgets and "main.py" in self.replaced
        theirs = {p for p in self.board.found if displaces and self.board.owners_of(p) & gadgets}
        return (self.earlier | theirs) - self.files.keys()


class Program:
    """The `changes` that install a program. If it `is_held_back`, they are only to its settings.

    Each of the `starts` has a placeholder until everything has arrived.
    """

    def __init__(
        self, found: _Comparison, allowed: Permissions, starts: set[str], is_held_back: bool = False
    ) -> None:
        self._found, self._board, self._starts = found, found.board, starts
        self.kept, self._is_held_back = found.kept, is_held_back
        settings, self._kept_settings = _new_settings(found.board, found.settings, allowed)
        self.changes = settings if is_held_back else found.replacement() | settings

    def with_placeholders(self) -> Changes:
        changes = self.changes
        for path in self._starts:
            placeholder = SAYS_SO if path in STARTED_BY_ANY_BOARD else RAISES
            wanted = self._found.files.get(path)
            changes = changes.with_placeholder(self._board.absolute(path), placeholder, wanted)
        return changes

    def was_cut_short(self) -> bool:
        return any(map(self._board.is_placeholder, self._starts))

    def check_needs_no_library(self) -> None:
        """Refuse to remove the library from under whatever else the board may start."""
        board = self._board
        going = {*self._found.changed_files(), *self._found.files}.difference(self.kept)
        for start in sorted(STARTED_BY_ANY_BOARD & board.found.keys() - going):
            if user := board.user_of_the_library(start, going):
                cure = "add --replace-main" if start in self.kept else f"remove {start}"
                raise UserError(
                    f"nothing was changed, as the board's own {user} uses the library: "
                    f"leave out --prune, or {cure} if this script is to start instead"
                )

    def entered_in(self, record: InstallRecord) -> InstallRecord:
        """With the files that are there now too, in case they are never replaced."""
        board, name, files = self._board, self._found.name, self._found.files
        others = {other: known for other, known in record.programs.items() if other != name}
        entered = InstallRecord(record.library, others)
        earlier = (path for path in self._found.earlier if not board.is_placeholder(path))
        entered.add_program(name, ((path, board.found[path]) for path in earlier))
        entered.add_program(name, ((path, fingerprint(files[path])) for path in files))
        return entered

    def report(self, title: str, made: Changes) -> str:
        saved = self.changes.backups.items()
        rows = [f"Saved the board's {basename(p)} as {basename(backup)}." for p, backup in saved]
        for paths, flag in (self._kept_settings, "settings"), (self.kept, "main"):
            rows += [f"Kept the board's own {p}; --replace-{flag} replaces it." for p in paths]
        if self._is_held_back:
            rows.append("So its other files were kept too, as those of two versions must not mix.")
        is_started = self._board.absolute("main.py") in made.writes
        if is_started and "code.py" in self._board.found:
            rows.append("CircuitPython starts the board's code.py instead, until you remove that.")
        restart = " Reset the board to start it." if is_started else ""
        return "\n".join([*rows, f"{title}: {len(self.changes.writes)} files copied.{restart}"])


def _new_settings(
    board: Inventory, settings: Mapping[str, bytes], allowed: Permissions
) -> tuple[Changes, list[str]]:
    """The changes to a program's settings files, and those of the files that are kept."""
    changes, kept = Changes(), list[str]()
    for path, contents in settings.items():
        if path in board.names and board.read(path) == contents:
            continue
        # A power cut can leave a gadget's settings in its draft alone.
        if {path, f"{path}.new"}.intersection(board.names) and not allowed.settings:
            kept.append(path)
            continue
        if path in board.names:
            changes |= Changes(board.sizes([path]), backups=board.backup_of(path))
        changes |= Changes(writes={board.absolute(path): contents})
    return changes, kept


def as_source(
    storage: Storage, record: InstallRecord, example: str, allowed: Permissions
) -> Program:
    """It is replaced whole or not at all. Beside a file that is kept, others are only added."""
    files, script_name = example_files(example), example_script(example).name
    board = Inventory(storage, record, example, files)
    linked = [path for path in board.found if board.is_linked_from(path, script_name)]
    may_go = (
        allowed.programs or board.is_placeholder(script_name) or _is_example(board, linked, example)
    )
    found = _Comparison(board, example, files, linked if may_go else [], allowed)
    if not found.kept:
        return Program(found, allowed, found.starts(script_name, found.files))
    is_held_back = bool(found.changed_files())
    if is_held_back and any(map(board.is_placeholder, board.found)):
        raise found.refusal(found.kept)
    return Program(found, allowed, set(), is_held_back)


def as_linked(
    storage: Storage,
    record: InstallRecord,
    linked: Linked,
    example: str | None,
    allowed: Permissions,
) -> Program:
    """A linked script, and a main.py that starts it. Only that may be left as the user has it."""
    script_name, files = linked.script.name, dict(linked.files)
    if example:
        files |= {n: data for n, data in example_files(example).items() if n.endswith(".json")}
    if f"{linked.entry}.py" not in STARTED_BY_ANY_BOARD:
        files["main.py"] = BOARD_STAMP.added("main.py", starter(linked.entry), script_name)
    board = Inventory(storage, record, example or script_name, {*files, *map(_as_source, files)})
    earlier = [path for path in board.found if board.is_linked_from(path, script_name)]
    found = _Comparison(board, example or script_name, files, earlier, allowed)
    # A main.py of the user's can import a script. A gadget's, or source, is a part of it.
    is_a_part = linked.entry == "main" and bool(
        example or linked.needs_its_main or not linked.firmware.mpy_version
    )
    may_stay = set() if is_a_part and found.changed_files() else {"main.py"}
    if in_the_way := [path for path in found.kept if path not in may_stay]:
        raise found.refusal(in_the_way)
    library = f"{linked.entry}_lib", f"{linked.entry}_kernel"
    modules = (_as_source(path) for path in found.files if not path.startswith(library))
    return Program(found, allowed, found.starts(f"{linked.entry}.py", modules))


def _is_example(board: Inventory, linked: Collection[str], example: str) -> bool:
    """Every main.py has the same stamp. If no record says whose it is, its modules must show."""
    modules = {path.stem for path in (EXAMPLES / example).glob("*.py")} - {"main"}
    shared = modules.intersection(splitext(path)[0] for path in linked)
    return not any(map(board.owners_of, linked)) and len(shared) > len(modules) / 2


def _as_source(path: str) -> str:
    return path.removesuffix(".mpy") + ".py" if path.endswith(".mpy") else path
