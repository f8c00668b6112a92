"""No name, parameter or flag of a release disappears or changes."""

import ast
from pathlib import Path

import pytest

import skypoint
from project.released_names import command_flags, library_names

RELEASES = sorted(Path(__file__).with_name("released").glob("*.txt"))


def still_serves(released, current):
    """Whether every call that suited the released line suits the current one."""
    if "(" not in released or released == current:
        return True
    if "(" not in current:
        return False
    old, new = (ast.parse(f"def f{s[s.index('(') :]}: 0").body[0].args for s in (released, current))
    old_defaults, new_defaults = defaults(old), defaults(new)
    kept = all(
        name in new_defaults and default in (None, new_defaults[name])
        for name, default in old_defaults.items()
    )
    in_order = [a.arg for a in old.args] == [a.arg for a in new.args[: len(old.args)]]
    added_are_optional = all(new_defaults[name] for name in new_defaults.keys() - old_defaults)
    return kept and in_order and added_are_optional and bool(old.vararg) <= bool(new.vararg)


def defaults(arguments):
    """The text of each parameter's default, or None where it has none."""
    values = [None] * (len(arguments.args) - len(arguments.defaults)) + arguments.defaults
    pairs = zip(arguments.args + arguments.kwonlyargs, values + arguments.kw_defaults, strict=True)
    return {parameter.arg: value and ast.unparse(value) for parameter, value in pairs}


@pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.stem)
def test_everything_released_is_still_there(release):
    current = {line.partition("(")[0]: line for line in (*library_names(), *command_flags())}
    broken = [
        line
        for line in release.read_text(encoding="utf-8").splitlines()
        if (name := line.partition("(")[0]) not in current or not still_serves(line, current[name])
    ]
    assert broken == []


def test_each_top_level_name_is_the_one_in_its_module():
    assert [getattr(skypoint, name).__name__ for name in skypoint.__all__] == skypoint.__all__


@pytest.mark.parametrize(
    ("current", "serves"),
    [
        ("f(a, b=1, c=None)", True),
        ("f(a=0, b=1)", True),
        ("f(a, b=2)", False),
        ("f(a, b)", False),
        ("f(a, c=1)", False),
        ("f(a, c=0, b=1)", False),
        ("f(a, b=1, *, c)", False),
        ("f", False),
    ],
)
def test_only_optional_parameters_may_be_added(current, serves):
    assert still_serves("f(a, b=1)", current) is serves
