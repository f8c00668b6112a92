"""The manual is true to the code: its examples run, its links lead somewhere."""

import ast
import re
from functools import cache

import pytest

from skypoint_tools.generate import api
from support.manual import EXAMPLE, PAGES, ROOT, needs_a_board, pages_with


def anchors(path):
    headings = re.findall(r"^#+ (.*)", path.read_text(encoding="utf-8"), re.M)
    return {re.sub(r"[^\w\- ]", "", heading).lower().replace(" ", "-") for heading in headings}


@cache
def sources():
    folders = "mpy", "tools", "firmware_examples"
    paths = [path for folder in folders for path in (ROOT / folder).rglob("*.py")]
    return [path.read_text(encoding="utf-8") for path in paths]


@pages_with(EXAMPLE)
def test_each_example_runs_alone_and_prints_what_is_shown(page, capsys, monkeypatch, tmp_path):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "docs").symlink_to(ROOT / "docs")
    for code, shown in EXAMPLE.findall(PAGES[page]):
        if page == "docs/first-gadget.md" and needs_a_board(code):
            continue  # firmware/test_first_gadget.py gives it one.
        exec(compile(code, page, "exec"), {"__name__": "__main__"})
        printed = capsys.readouterr().out
        if shown:
            assert printed == shown


def test_the_readme_example_prints_the_same_in_32_bit_floats(f32):
    code, shown = EXAMPLE.search(PAGES["README.md"]).groups()
    assert f32.run(code, heap="64K") == shown


@pages_with(r"\]\(")
def test_links_lead_to_a_file_and_a_heading(page):
    broken = []
    for path, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", PAGES[page]):
        target = (ROOT / page).parent / path if path else ROOT / page
        if not target.exists() or (anchor and anchor not in anchors(target)):
            broken.append(f"{path}#{anchor}")
    assert broken == []


def test_the_pages_that_the_code_names_exist():
    assert set(re.findall(r"docs/[\w/-]+\.md", "".join(sources()))) <= set(PAGES)


def test_the_readme_lists_every_page():
    pages = [page for page in PAGES if page != "README.md" and not page.startswith("docs/api/")]
    assert [page for page in pages if f"({page})" not in PAGES["README.md"]] == []


def test_the_api_reference_is_current():
    stale = [path.name for path, text in api.pages().items() if path.read_text("utf-8") != text]
    assert not stale, "run: python -m skypoint_tools.generate.api"


@pytest.fixture(scope="module")
def names():
    """The definition of every public name, by whether it is a textbook method."""
    names = {"textbook": {}, "everyday": {}}
    for section in api.sections():
        kind = names["textbook" if section.page == "textbook" else "everyday"]
        for node in section.definitions:
            kind[node.name] = node
            if section.page != "textbook" and isinstance(node, ast.ClassDef):
                kind |= {f"{node.name}.{n.name}": n for n in api.public_definitions(node)}
    return names


def test_each_textbook_method_names_one_to_prefer(names):
    assert len(names["textbook"]) > 50
    for name, node in names["textbook"].items():
        preferred = re.search(r"[Pp]refer\s+`([\w.]+)", ast.get_docstring(node))
        assert preferred and preferred[1] in names["everyday"], name


def test_which_one_recommends_only_everyday_names(names):
    table = PAGES["docs/api.md"].split("## Which one?")[1].split("\n## ")[0]
    rows = [row.split("|") for row in table.splitlines() if "`" in row]
    assert len(rows) > 10
    for _, _, use, otherwise, _ in rows:
        assert set(re.findall(r"`(\w[\w.]*)", use)) <= set(names["everyday"])
        known = {*names["everyday"], *names["textbook"], "look"}
        assert set(re.findall(r"`(\w[\w.]*)", otherwise)) <= known


def wordings(source):
    """Each string of a module but its docstrings, with … for what is filled in."""
    tree = ast.parse(source)
    docstrings = {node.value for node in ast.walk(tree) if isinstance(node, ast.Expr)}
    for node in ast.walk(tree):
        if isinstance(node, ast.JoinedStr):
            yield "".join(p.value if isinstance(p, ast.Constant) else "…" for p in node.values)
        elif isinstance(node, ast.Constant) and node not in docstrings:
            yield re.sub(r"%[\d.]*[sdrfg]", "…", str(node.value))


def test_each_message_in_troubleshooting_is_in_the_code():
    """MicroPython's own messages are those that the page does not set as code."""
    said = "\n".join(wording for source in sources() for wording in wordings(source))
    page = PAGES["docs/troubleshooting.md"].split("## A wrong answer")[0]
    cells = re.findall(r"^\| (`.*?) \|", page, re.M)
    messages = [text for cell in cells for _, text in re.findall(r"(``?)(.+?)\1(?:, |$)", cell)]
    assert len(messages) > 40
    assert [message for message in messages if message.strip("…") not in said] == []
