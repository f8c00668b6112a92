"""The names that a script's text settles for `find`, and those that it does not."""

import ast

import pytest

from skypoint_tools.toolchain.literals import Literals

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
        'RGB = {"Venus": [1], "Mars": [2]}\nfor name in RGB: print(find(name), RGB[name][0])',
        'SHOW = {"night": ["Venus", "Mars"]}\nfor name in SHOW["night"]: find(name)',
        'ROWS = [["Venus"], ["Mars"]]\nfor row in ROWS:\n for name in row: find(name)',
        'NAMES = ["Venus", "Mars"]\nshuffle(list(NAMES))\nfor name in NAMES: find(name)',
        'for name, number in zip(["Venus", "Mars"], (1, 2)): find(name)',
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
        'NAMES = ["Venus", "Mars"]\nfind(NAMES[1:][0])',
        'find(list({"Venus": 1, "Mars": 2})[0])',
        'find({"first": "Venus", key: "Mars"}["first"])',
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
        'ROWS = (["Venus"],)\nROWS[0].append(input())\nfor name in ROWS[0]: find(name)',
        'A = ["Venus"] if early else ["Mars"]\nA.append(input())\nfor name in A: find(name)',
        'A = ["Venus"]\nB = A\nB.append(input())\nfor name in B: find(name)',
        'A, B = ["Venus"], 1\nA.append(input())\nfor name in A: find(name)',
        'A = sorted(("Venus",))\nA.append(input())\nfor name in A: find(name)',
        'for row in [["Venus"]]:\n row[0] = input()\n find(row[0])',
        'for name in ["Venus"]:\n later = lambda: find(name)\nname = input()',
        'name = input()\ndef f(body=find(name)):\n name = "Venus"',
        'def sorted(names): return [input()]\nfor name in sorted(["Venus"]): find(name)',
        'find([*others, "Venus"][1])',
        'find({"first": "Venus", **others}["first"])',
        "name = name\nfind(name)",
        'SHARED = "Venus"\nfind(SHARED)',
        "finder = find",
        "find()",
    ],
)
def test_anything_else_is_left_to_run_time(source):
    assert only_use(source, changed_elsewhere=["SHARED"]).names is None


@pytest.mark.parametrize(
    "change",
    [
        'SHOW["night"].append("Mars")',
        'SHOW["night"][0] = "Mars"',
        'SHOW["night"] += ["Mars"]',
        'SHOW.get("night").append("Mars")',
        'SHOW.copy()["night"].append("Mars")',
        'add_to(SHOW["night"])',
        'add_to(names=SHOW["night"])',
        'night = SHOW["night"]',
        'both = [SHOW["night"], other]',
        'def night(): return SHOW["night"]',
        'for names in SHOW.values(): names.append("Mars")',
        'for names in SHOW.values(): names += ["Mars"]',
        'for when, names in SHOW.items(): names.append("Mars")',
        'for when, *names in SHOW.items(): names[0].append("Mars")',
        "for box.names in SHOW.values(): pass",
        "for SHARED in SHOW.values(): pass",
        "class Box:\n for names in SHOW.values(): pass",
        "[add_to(names) for _, names in enumerate(SHOW.values())]",
        'list(SHOW.values())[0].append("Mars")',
        '(list(SHOW.values()) * 2)[0].append("Mars")',
        "list(map(add_to, SHOW.values()))",
        "sorted(SHOW.values(), key=add_to)",
        "def len(show): show.clear()\nlen(SHOW)",
        "[SHOW := other for other in others]",
        'globals()["SHOW"] = other',
        "exec(text)",
    ],
)
def test_a_list_within_a_dict_may_be_changed_in_many_ways(change):
    source = 'SHOW = {"night": ["Venus"]}\n%s\nfor name in SHOW["night"]: find(name)'
    assert only_use(source % "pass", ["SHARED"]).names == ["Venus"]
    assert only_use(source % change, ["SHARED"]).names is None
