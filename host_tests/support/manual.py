"""The pages of the manual, and the examples on them."""

import re
from pathlib import Path

import pytest

ROOT = Path(__file__).parents[2]
PAGES = {
    path.relative_to(ROOT).as_posix(): path.read_text(encoding="utf-8")
    for path in [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
}
# A program, and what it prints if that is shown.
EXAMPLE = re.compile(r"^```python\n(.*?)^```\n(?:\s*^```text\n(.*?)^```)?", re.M | re.S)
_SAVED = re.compile(r"[Ss]ave (?:this|it) as `(\w+\.py)`.*?^```python\n(.*?)^```", re.M | re.S)


def pages_with(pattern):
    """Runs a test for each `page` whose text has the pattern."""
    found = [page for page, text in PAGES.items() if re.search(pattern, text)]
    return pytest.mark.parametrize("page", found)


def save_scripts(page, folder):
    """Do as the page says wherever it says "save this as"."""
    for name, code in _SAVED.findall(PAGES[page]):
        (folder / name).write_text(code, encoding="utf-8")


def needs_a_board(code):
    return bool(re.search(r"^(from|import) (machine|network)\b", code, re.M))
