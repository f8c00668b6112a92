"""Joins small on-demand files, since each takes a whole block of flash and is slow to open."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from skypoint_tools.toolchain.shaking import Unit

# So much source compiles to about 4 KB, which is one block.
_MOST_LOADED_UNUSED = 7000


class Group(NamedTuple):
    """Units that are needed at the same split points, by number, and the length of their source."""

    units: list[Unit]
    points: frozenset[int]
    size: int


File = list[Group]


def merged(groups: Collection[Group]) -> list[File]:
    """The most basic file comes first. No split point loads much that it does not need."""
    # A group that another needs has all of that one's points and more, so it sorts first.
    files = [[g] for g in sorted(groups, key=lambda g: (min(g.points), -len(g.points)))]
    # What loads together anyway is joined first, before unrelated groups use up the allowance.
    return _joined(_joined(files, only_to_needs=True), only_to_needs=False)


def _joined(files: Sequence[File], only_to_needs: bool) -> list[File]:
    """Each file joins the earlier one where it wastes least, if there is any that can take it."""
    done: list[File] = []
    for position, file in enumerate(files):
        last_need = [n for n, other in enumerate(done) if _may_need(file, other)][-1:]
        # It joins no file before the last that it needs, or the imports might form a circle.
        hosts = last_need if only_to_needs else range(max(last_need, default=0), len(done))
        trials = [[*done[:n], done[n] + file, *done[n + 1 :]] for n in hosts]
        wastes = [_most_unused([*trial, *files[position + 1 :]]) for trial in trials]
        fits = wastes and min(wastes) <= _MOST_LOADED_UNUSED
        done = trials[wastes.index(min(wastes))] if fits else [*done, file]
    return done


def _may_need(file: File, other: File) -> bool:
    return any(ours.points < theirs.points for ours in file for theirs in other)


def _most_unused(files: Sequence[File]) -> int:
    """The most source that any one split point loads and does not need."""
    loaded_at = [{n for group in file for n in group.points} for file in files]
    for later in reversed(range(len(files))):
        for earlier in range(later):
            if _may_need(files[later], files[earlier]):
                loaded_at[earlier] |= loaded_at[later]
    unused = Counter[int]()
    for file, points in zip(files, loaded_at, strict=True):
        for group in file:
            unused.update(dict.fromkeys(points - group.points, group.size))
    return max(unused.values(), default=0)
