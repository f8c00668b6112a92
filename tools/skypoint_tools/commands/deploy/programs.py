"""Puts an example or a linked script on a board, with care for the files that are the user's."""

from collections.abc import Collection, Iterable, Mapping
from posixpath import basename, splitext
from typing import NamedTuple

from skypoint_tools.commands.deploy.changes import Changes
from skypoint_tools.commands.deploy.inventory import Inventory
from skypoint_tools.commands.deploy.record import Record, fingerprint
from skypoint_tools.commands.deploy.stoppers import RAISES, SAYS_SO
from skypoint_tools.device.examples import example_files, example_names, example_script
from skypoint_tools.device.storage import STARTED_BY_ANY_BOARD, UNFINISHED, Storage
from skypoint_tools.errors import UserError
from skypoint_tools.paths import EXAMPLES
from skypoint_tools.toolchain.board import Linked
from skypoint_tools.toolchain.board.programs import starter
from skypoint_tools.toolchain.stamps import BOARD_STAMP

_HOW_TO_REPLACE = "--replace-main replaces files of yours, and keeps each as NAME.bak"


class Leave(NamedTuple):
    """What the user allows to be replaced."""

    programs: bool
    settings: bool


class Program:
    """The `changes` that install a program's `files` in place of its `earlier` ones.

    `kept` are the files in the way that may not be replaced. The `starts` are those by which it
    can be run: each has a stopper until everything has arrived.
    """

    def __init__(
        self,
        board: Inventory,
        name: str,
        files: Mapping[str, bytes],
        linked_earlier: Iterable[str],
        leave: Leave,
    ) -> None:
        self._board, self._name, self._leave = board, name, leave
        self._settings = {path: data for path, data in files.items() if path.endswith(".json")}
        self.files = {path: data for path, data in files.items() if path not in self._settings}
        # Source would be imported in place of the new .mpy.
        in_the_way = {*map(_as_source, self.files), *self.files}.intersection(board.found)
        self.earlier = {path for path in board.found if name in board.owners_of(path)}
        self.earlier.update(linked_earlier, filter(board.is_stopper, in_the_way))
        in_the_way -= {p for p in self.files if board.found.get(p) == fingerprint(self.files[p])}
        self.kept = [] if leave.programs else sorted(in_the_way - self.earlier)
        self._replaced = in_the_way.difference(self.kept)
        self._kept_settings: list[str] = []
        self.starts: set[str] = set()
        self.is_held_back = False
        self.changes = self._replacement() | self._new_settings()
        self._new_files = len(self.changes.writes)

    def changed_files(self) -> set[str]:
        """Those on the board that it would replace, remove or hide."""
        hidden = {path for path in self._board.found if _as_source(path) in self.files}
        return self._replaced | self._left_over() | hidden.difference(self.files)

    def hold_back(self) -> None:
        """Leave its programs as they are."""
        if any(map(self._board.is_stopper, self._board.found)):
            raise self.refusal(self.kept)
        self.is_held_back, self.changes = True, self._new_settings()
        self._new_files = len(self.changes.writes)

    def refusal(self, paths: Collection[str]) -> UserError:
        owners = sorted({name for path in paths for name in self._board.owners_of(path)})
        whose = f", from {' or '.join(owners)}" if owners else ""
        return UserError(
            f"kept the board's own {', '.join(paths)}{whose}, so nothing was installed; "
            + _HOW_TO_REPLACE
        )

    def start_by(self, script: str, modules: Iterable[str]) -> None:
        """Any program of the user's that the board starts may import the modules too."""
        self.starts = {script, *modules}.difference(self.kept)
        others = STARTED_BY_ANY_BOARD & self._board.found.keys() - self.starts
        if "main.py" in self.starts and not others:
            self.starts &= {"main.py", script}

    def stop_meanwhile(self) -> None:
        for path in self.starts:
            stopper = SAYS_SO if path in STARTED_BY_ANY_BOARD else RAISES
            self.changes.stop_at(self._board.absolute(path), stopper, self.files.get(path))

    def was_cut_short(self) -> bool:
        return any(map(self._board.is_stopper, self.starts))

    def check_needs_no_library(self) -> None:
        """Refuse to remove the library from under whatever else the board may start."""
        board = self._board
        going = {*self.changed_files(), *self.files}.difference(self.kept)
        for start in sorted(STARTED_BY_ANY_BOARD & board.found.keys() - going):
            if user := board.user_of_the_library(start, going):
                cure = "add --replace-main" if start in self.kept else f"remove {start}"
                raise UserError(
                    f"nothing was changed, as the board's own {user} uses the library: "
                    f"leave out --prune, or {cure} if this script is to start instead"
                )

    def entered_in(self, record: Record) -> Record:
        """With the files that are there now too, in case they are never replaced."""
        others = {name: files for name, files in record.programs.items() if name != self._name}
        entered, found = Record(record.library, others), self._board.found
        earlier = (path for path in self.earlier if not self._board.is_stopper(path))
        entered.add_program(self._name, ((path, found[path]) for path in earlier))
        entered.add_program(self._name, ((p, fingerprint(data)) for p, data in self.files.items()))
        return entered

    def report(self, title: str) -> str:
        saved = self.changes.backups.items()
        rows = [f"Saved the board's {basename(p)} as {basename(backup)}." for p, backup in saved]
        for paths, flag in (self._kept_settings, "settings"), (self.kept, "main"):
            rows += [f"Kept the board's own {p}; --replace-{flag} replaces it." for p in paths]
        if self.is_held_back:
            rows.append("So its other files were kept too, as those of two versions must not mix.")
        is_started = self._board.absolute("main.py") in self.changes.writes
        if is_started and "code.py" in self._board.found:
            rows.append("CircuitPython starts the board's code.py instead, until you remove that.")
        restart = " Reset the board to start it." if is_started else ""
        return "\n".join([*rows, f"{title}: {self._new_files} files copied.{restart}"])

    def _left_over(self) -> set[str]:
        """Its own files that it no longer has, and for a gadget, those of the one it displaces.

        A script may use a gadget's drivers where they are, so it removes none.
        """
        gadgets = {name for name in example_names() if example_script(name).name == "main.py"}
        displaces = self._name in gadgets and "main.py" in self._replaced
        theirs = {p for p in self._board.found if displaces and self._board.owners_of(p) & gadgets}
        return (self.earlier | theirs) - self.files.keys()

    def _replacement(self) -> Changes:
        board, replaced = self._board, self._replaced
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

    def _new_settings(self) -> Changes:
        board, changes, self._kept_settings = self._board, Changes(), []
        for path, contents in self._settings.items():
            if path in board.names and board.read(path) == contents:
                continue
            # A power cut can leave a gadget's settings in its draft alone.
            if {path, f"{path}.new"}.intersection(board.names) and not self._leave.settings:
                self._kept_settings.append(path)
                continue
            if path in board.names:
                changes |= Changes(board.sizes([path]), backups=board.backup_of(path))
            changes.writes[board.absolute(path)] = contents
        return changes


def as_source(storage: Storage, record: Record, example: str, leave: Leave) -> Program:
    """It is replaced whole or not at all. Beside a file that is kept, others are only added."""
    files, script_name = example_files(example), example_script(example).name
    board = Inventory(storage, record, example, files)
    linked = [path for path in board.found if board.is_linked_from(path, script_name)]
    may_go = leave.programs or board.is_stopper(script_name) or _is_example(board, linked, example)
    program = Program(board, example, files, linked if may_go else [], leave)
    if not program.kept:
        program.start_by(script_name, program.files)
    elif program.changed_files():
        program.hold_back()
    return program


def as_linked(
    storage: Storage, record: Record, linked: Linked, example: str | None, leave: Leave
) -> Program:
    """A linked script, and a main.py that starts it. Only that may be left as the user has it."""
    script_name, files = linked.script.name, dict(linked.files)
    if example:
        files |= {n: data for n, data in example_files(example).items() if n.endswith(".json")}
    if f"{linked.entry}.py" not in STARTED_BY_ANY_BOARD:
        files["main.py"] = BOARD_STAMP.added("main.py", starter(linked.entry), script_name)
    board = Inventory(storage, record, example or script_name, {*files, *map(_as_source, files)})
    earlier = [path for path in board.found if board.is_linked_from(path, script_name)]
    program = Program(board, example or script_name, files, earlier, leave)
    # A main.py of the user's can import a script. A gadget's, or source, is a part of it.
    is_a_part = linked.entry == "main" and bool(
        example or linked.needs_its_main or not linked.firmware.mpy_version
    )
    may_stay = set() if is_a_part and program.changed_files() else {"main.py"}
    if in_the_way := [path for path in program.kept if path not in may_stay]:
        raise program.refusal(in_the_way)
    library = f"{linked.entry}_lib", f"{linked.entry}_kernel"
    modules = (_as_source(path) for path in program.files if not path.startswith(library))
    program.start_by(f"{linked.entry}.py", modules)
    return program


def _is_example(board: Inventory, linked: Collection[str], example: str) -> bool:
    """Every main.py has the same stamp. If no record says whose it is, its modules must show."""
    modules = {path.stem for path in (EXAMPLES / example).glob("*.py")} - {"main"}
    shared = modules.intersection(splitext(path)[0] for path in linked)
    return not any(map(board.owners_of, linked)) and len(shared) > len(modules) / 2


def _as_source(path: str) -> str:
    return path.removesuffix(".mpy") + ".py" if path.endswith(".mpy") else path
