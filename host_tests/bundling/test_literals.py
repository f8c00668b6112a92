"""The names that a script's text settles for `find`, and those that it does not."""

import ast

import pytest

from skypoint_tools.bundling.literals import Literals

BOTH = ["Venus", "Mars"]


def only_use(source, changed_elsewhere=()):
    literals = Literals(ast.parse(source).body, changed_elsewhere)
    (use,) = literals.uses(lambda node: getattr(node, "id", "") == "find")
    return use


@pytest.mark.parametrize(
    "source",
    [
        'NAMES = ["Venus", "Mars"]\nfor name in NAMES: find(name)',
        'NAMES = ["Venus", "Mars"]\nprint(len(NAMES), ", ".join(NAMES), [find(n) for n in NAMES])',
        'def f():\n names = ["Venus", "Mars"]\n for i, name in enumerate(names, 1): find(name)',
        'for name, colour in ("Venus", white), ("Mars", "red"): find(name)',
        'COLOURS = {"Venus": 1, "Mars": rgb(2)}\nfor name, _ in COLOURS.items(): find(name)',
        'for name in "Venus Mars".split(): find(name=name)',
        'A = ["Venus"]\nbodies = map(find, A + ["Mars"])',
        'for name in "Venus", "Mars": find(name)\nname = input()',
        'def f(name):\n return [find(name) for name in ("Venus", "Mars")]',
    ],
)
def test_a_loop_gives_every_name(source):
    use = only_use(source)
    assert (use.names, use.gets_them_all) == (BOTH, True)


@pytest.mark.parametrize(
    "source",
    [
        'NAMES = ["Venus", "Mars"]\nfind(NAMES[int(input())])',
        'ROWS = [("Venus", "white"), ("Mars", "red")]\nfind(ROWS[i][0])',
        'find("Venus" if early else "Mars")',
        'name = "Venus"\nif late: name = "Mars"\nfind(name)',
    ],
)
def test_a_choice_gives_some_of_them(source):
    use = only_use(source)
    assert (use.names, use.gets_them_all) == (BOTH, False)


@pytest.mark.parametrize(
    "source",
    [
        'NAMES = ["Venus"]\nNAMES.append(input())\nfor name in NAMES: find(name)',
        'NAMES = ["Venus"]\nNAMES[0] = input()\nfor name in NAMES: find(name)',
        'NAMES = ["Venus"]\nNAMES += more\nfor name in NAMES: find(name)',
        'NAMES = ["Venus"]\nextend(NAMES)\nfor name in NAMES: find(name)',
        'NAMES = ["Venus"]\nsame = NAMES\nfor name in NAMES: find(name)',
        'for name in "Venus", input(): find(name)',
        'name = "Venus"\ndef f(name): find(name)',
        'name = "Venus"\ndef f():\n global name\n name = input()\nfind(name)',
        'name = input()\ndef f():\n print([name for name in ["Venus"]])\n find(name)',
        "name = name\nfind(name)",
        'SHARED = "Venus"\nfind(SHARED)',
        "finder = find",
        "find()",
    ],
)
def test_anything_else_is_left_to_run_time(source):
    assert only_use(source, changed_elsewhere=["SHARED"]).names is None
