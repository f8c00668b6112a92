"""Joins small on-demand files, since each takes a whole block of flash and is slow to open."""

from collections import Counter
from collections.abc import Collection, Sequence
from typing import NamedTuple

from skypoint_tools.toolchain.shaking import Unit

# So much source compiles to about 4 KB, which is one block.
_MOST_LOADED_IN_VAIN = 7000


class Group(NamedTuple):
    """Units that are needed on the same occasions, by number, and the length of their source."""

    units: list[Unit]
    occasions: frozenset[int]
    size: int


File = list[Group]


def merged(groups: Collection[Group]) -> list[File]:
    """The most basic file comes first. No occasion loads much that it does not need."""
    # A group that another needs has all of that one's occasions and more, so it sorts first.
    files = [[g] for g in sorted(groups, key=lambda g: (min(g.occasions), -len(g.occasions)))]
    # What loads together anyway is joined first, before strangers use up the allowance.
    return _joined(_joined(files, only_to_needs=True), only_to_needs=False)


def _joined(files: Sequence[File], only_to_needs: bool) -> list[File]:
    """Each file joins the earlier one where it wastes least, if there is any that can take it."""
    done: list[File] = []
    for position, file in enumerate(files):
        last_need = [n for n, other in enumerate(done) if _may_need(file, other)][-1:]
        # It joins no file before the last that it needs, or the imports might form a circle.
        hosts = last_need if only_to_needs else range(max(last_need, default=0), len(done))
        trials = [[*done[:n], done[n] + file, *done[n + 1 :]] for n in hosts]
        wastes = [_most_in_vain([*trial, *files[position + 1 :]]) for trial in trials]
        fits = wastes and min(wastes) <= _MOST_LOADED_IN_VAIN
        done = trials[wastes.index(min(wastes))] if fits else [*done, file]
    return done


def _may_need(file: File, other: File) -> bool:
    return any(ours.occasions < theirs.occasions for ours in file for theirs in other)


def _most_in_vain(files: Sequence[File]) -> int:
    """The most source that any one occasion loads and does not need."""
    loaded_on = [{n for group in file for n in group.occasions} for file in files]
    for later in reversed(range(len(files))):
        for earlier in range(later):
            if _may_need(files[later], files[earlier]):
                loaded_on[earlier] |= loaded_on[later]
    in_vain = Counter[int]()
    for file, occasions in zip(files, loaded_on, strict=True):
        for group in file:
            in_vain.update(dict.fromkeys(occasions - group.occasions, group.size))
    return max(in_vain.values(), default=0)
