"""Puts an example or a linked script on a board, with care for the files that are the user's."""

from collections.abc import Collection, Mapping
from functools import partial
from itertools import count
from posixpath import basename, dirname
from typing import NamedTuple

from skypoint_tools.commands.deploy.changes import Changes, differing
from skypoint_tools.device.storage import Storage
from skypoint_tools.errors import UserError
from skypoint_tools.linking import Linked
from skypoint_tools.linking.programs import starter
from skypoint_tools.linking.stamps import is_stamped, stamped


class Leave(NamedTuple):
    """What the user allows to be replaced."""

    programs: bool
    settings: bool

    def covers(self, path: str) -> bool:
        return self.settings if path.endswith(".json") else self.programs


class Program(NamedTuple):
    """The changes that install a program, and the user's files that are kept in its place."""

    changes: Changes
    kept: list[str]

    def report(self, title: str) -> str:
        saved = self.changes.backups.items()
        rows = [f"Saved the board's {basename(p)} as {basename(backup)}." for p, backup in saved]
        for path in self.kept:
            flag = "--replace-settings" if path.endswith(".json") else "--replace-main"
            rows.append(f"Kept the board's own {basename(path)}; {flag} replaces it.")
        written = [basename(path) for path in self.changes.writes]
        restart = " Reset the board to start it." if "main.py" in written else ""
        return "\n".join([*rows, f"{title}: {len(written)} files copied.{restart}"])


def as_source(storage: Storage, files: Mapping[str, bytes], leave: Leave) -> Program:
    return _program(storage, {f"{storage.home}/{n}": data for n, data in files.items()}, leave)


def as_linked(
    storage: Storage, linked: Linked, settings: Mapping[str, bytes], leave: Leave
) -> Program:
    """A linked script, and a main.py that starts it. It is all or nothing, but for that main.py."""
    script_name, files = linked.script.name, dict(settings) | linked.files
    if linked.entry not in ("main", "boot", "code"):
        files["main.py"] = stamped("main.py", starter(linked.entry), script_name)
    wanted = {f"{storage.home}/{name}": contents for name, contents in files.items()}
    # Source would be imported in place of the new .mpy.
    hiding = [path.removesuffix("mpy") + "py" for path in wanted if path.endswith(".mpy")]
    at_home = [f"{storage.home}/{name}" for name in storage.names_in(storage.home)]
    modules = {
        *(p for p in at_home if p.endswith((".py", ".mpy"))),
        *storage.digests([*wanted, *hiding]),
    }
    earlier = {p for p in modules if is_stamped(p, partial(storage.read, p), script_name)}
    program = _program(storage, wanted, leave, [*hiding, *earlier.difference(wanted)], earlier)
    if in_the_way := [p for p in program.kept if basename(p) not in ("main.py", *settings)]:
        raise UserError(
            f"kept the board's own {', '.join(map(basename, in_the_way))}, so nothing was "
            "installed; --replace-main replaces files of yours, and keeps each as NAME.bak"
        )
    return program


def _program(
    storage: Storage,
    wanted: Mapping[str, bytes],
    leave: Leave,
    unwanted: Collection[str] = (),
    not_the_users: Collection[str] = (),
) -> Program:
    digests = storage.digests({*wanted, *unwanted})
    writes, removals = differing(wanted, digests), sorted(digests.keys() & unwanted)
    users = sorted((digests.keys() & {*writes, *removals}).difference(not_the_users))
    kept = [path for path in users if not leave.covers(path)]
    changes = Changes(
        storage.sizes(digests),
        {path: contents for path, contents in writes.items() if path not in kept},
        [path for path in removals if path not in kept],
        {path: _backup_name(storage, path) for path in users if path not in kept},
    )
    return Program(changes, kept)


def _backup_name(storage: Storage, path: str) -> str:
    taken = storage.names_in(dirname(path).rstrip("/"))
    names = (f"{path}.bak{number or ''}" for number in count())
    return next(name for name in names if basename(name) not in taken)
