"""The known-answer cases in `cases/`, as programs for a board, an interpreter or a calculator."""

import ast
from pathlib import Path

from skypoint_tools.device.parts import CORE, parts_needed_by

_CASES = Path(__file__).parents[2] / "cases"
_JUDGING = "skypoint_tools.cases._judging"

TOPICS = tuple(sorted(path.stem for path in _CASES.glob("[a-z]*.py")))


def case_names(topic: str) -> list[str]:
    """The names of a topic's cases, in the order that they run."""
    return [
        ast.literal_eval(node.args[0])
        for node in ast.walk(_parsed(topic))
        if isinstance(node, ast.Call) and ast.unparse(node.func) == "case"
    ]


def needs_only_the_core(topic: str) -> bool:
    """Whether a topic runs without any of the library's optional parts."""
    return set(parts_needed_by([topic_source(topic).encode()])) <= {CORE}


def program(topic: str) -> str:
    """One script that runs a topic and imports nothing but `math` and `skypoint`."""
    return judging_source() + topic_source(topic)


def judging_source() -> str:
    """The first part of `program`, which is the same for every topic."""
    return ast.unparse(_parsed("_judging")) + "\n"


def topic_source(topic: str) -> str:
    """The rest of `program`."""
    statements = [
        statement
        for statement in _parsed(topic).body[1:]
        if not (isinstance(statement, ast.ImportFrom) and statement.module == _JUDGING)
    ]
    return ast.unparse(ast.Module(statements, [])) + "\n"


def tally(topic: str, output: str, stopped_by: str = "it never ran") -> tuple[int, list[str]]:
    """How many cases passed, and a line for each of the others, from what `program` printed."""
    lines = [line.strip() for line in output.splitlines()]
    names = case_names(topic)
    failures = []
    for name in names:
        if f"ok {name}" not in lines:
            prefix = f"FAIL {name}: "
            reported = [line for line in lines if line.startswith(prefix)]
            failures.append(reported[0] if reported else prefix + stopped_by)
    return len(names) - len(failures), failures


def _parsed(module: str) -> ast.Module:
    return ast.parse((_CASES / f"{module}.py").read_text(encoding="utf-8"))
