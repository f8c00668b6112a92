"""The firmware examples use only what a user's own program may."""

import ast

import pytest

from skypoint_tools.paths import EXAMPLES


def is_private(name):
    return name.startswith("_") and not name.endswith("__")


def private_uses(source):
    """The library's private modules and names that are imported, and others' private attributes."""
    for node in ast.walk(ast.parse(source)):
        if isinstance(node, ast.Import | ast.ImportFrom):
            package = f"{node.module}." if isinstance(node, ast.ImportFrom) else ""
            for path in (package + alias.name for alias in node.names):
                if path.startswith("skypoint") and any(map(is_private, path.split("."))):
                    yield path
        is_attribute = isinstance(node, ast.Attribute) and is_private(node.attr)
        if is_attribute and ast.unparse(node.value) not in ("self", "cls"):
            yield ast.unparse(node)


def test_the_examples_use_public_names_only():
    paths = list(EXAMPLES.rglob("*.py"))
    assert len(paths) > 40
    found = [(path.name, use) for path in paths for use in private_uses(path.read_text("utf-8"))]
    assert found == []


@pytest.mark.parametrize(
    "source",
    [
        "import skypoint._shared.checks",
        "from skypoint import _shared",
        "def f():\n    from skypoint.bodies._series import evaluate",
        "from skypoint.clock.instant import _DAY",
        "Instant(2000, 1, 1)._days",
    ],
)
def test_each_way_to_a_private_name_is_seen(source):
    assert len(list(private_uses(source))) == 1
